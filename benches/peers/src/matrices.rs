//! Integer matrices with entries within ±100, and the growth on a triangulated torus.

use euclidean_domain::*;

use crate::external::{flint, joined, race_pari};
use crate::race::{Table, generate, lap};

pub fn random(count: usize, rows: usize, columns: usize, most: i32) -> Vec<Matrix> {
    generate(count, |rng| Matrix::from_fn(rows, columns, |_, _| rng.i32(-most..=most).into()))
}

fn entries(a: &Matrix) -> String {
    joined(a.rows().flatten())
}

pub type Work = fn(&Matrix) -> Result<Matrix, Error>;

/// The name, the task of FLINT's peer, our work, and GP's, whose answer is compared by its largest entry.
const TASKS: [(&str, &str, Work, &str); 4] = [
    ("determinant", "det", |a| Matrix::from_rows([[a.determinant()?]]), "abs(matdet(a))"),
    ("hermite_form", "hnf", Matrix::hermite_form, "vecmax(mathnf(matrix(#a, #a, i, j, a[#a + 1 - j, #a + 1 - i])))"),
    (
        "hermite_decomposition",
        "transform",
        |a| Ok(a.hermite_decomposition()?.form),
        "vecmax(mathnf(matrix(#a, #a, i, j, a[#a + 1 - j, #a + 1 - i]), 1)[1])",
    ),
    ("invariant_factors", "snf", smith_form, "vecmax(matsnf(a))"),
];

pub fn smith_form(a: &Matrix) -> Result<Matrix, Error> {
    let factors = a.invariant_factors()?;
    Ok(Matrix::from_fn(a.row_count(), a.column_count(), |i, j| {
        factors.get(i).filter(|_| i == j).cloned().unwrap_or_default()
    }))
}

fn against_flint(table: &mut Table, name: &str, target: Option<f64>, task: &str, work: Work, inputs: &[Matrix]) {
    if table.wants(name) {
        let lines = inputs.iter().map(|a| vec![format!("{} {}", a.row_count(), entries(a))]);
        let theirs =
            flint(task, "matrix", lines, inputs.iter().map(|a| vec![entries(&work(a).expect("it has an answer"))]));
        table.race(name, target, lap(inputs, work), vec![("FLINT", theirs)]);
    }
}

pub fn against_pari(table: &mut Table, name: &str, target: Option<f64>, theirs: &str, work: Work, inputs: &[Matrix]) {
    let largest =
        |a: &Matrix| work(a).expect("it has an answer").rows().flatten().map(Integer::abs).max().unwrap_or_default();
    let text = |a: &Matrix| a.to_string().replace("], [", ";").replace("[[", "[").replace("]]", "]");
    race_pari(table, (name, target), &format!("(a) -> {theirs}"), inputs, text, largest);
}

pub fn dense(table: &mut Table) {
    for (size, count) in [(20, 40), (50, 6), (100, 1)] {
        let inputs = random(count, size, size, 100);
        for (name, task, work, in_gp) in TASKS {
            against_flint(table, &format!("{name}, n = {size}"), Some(1.0), task, work, &inputs);
            if size == 50 {
                against_pari(table, &format!("{name}, n = {size}"), None, in_gp, work, &inputs);
            }
        }
        let smith: Work = |a| Ok(a.smith_decomposition()?.form);
        against_pari(
            table,
            &format!("smith_decomposition, n = {size}"),
            Some(0.5),
            "vecmax(matsnf(a, 1)[3])",
            smith,
            &inputs,
        );
    }
    let low_rank = [&random(1, 100, 80, 3)[0] * &random(2, 80, 150, 3)[0]];
    for (name, task, work, _) in &TASKS[..2] {
        against_flint(table, &format!("{name}, n = 300"), Some(1.0), task, *work, &random(1, 300, 300, 100));
    }
    against_flint(table, "hermite_form, 100×150 of rank 80", None, "hnf", Matrix::hermite_form, &low_rank);
}

/// The boundary of the 2·side² triangles. Each cell has an edge along x, one along y and a diagonal.
pub fn torus(side: usize) -> Vec<(usize, usize, i64)> {
    let edge = |x: usize, y: usize, kind: usize| 3 * (x % side * side + y % side) + kind;
    let cell = |index: usize| {
        let (x, y, lower, upper) = (index / side, index % side, 2 * index, 2 * index + 1);
        [
            (lower, edge(x, y, 0), 1),
            (lower, edge(x + 1, y, 1), 1),
            (lower, edge(x, y, 2), -1),
            (upper, edge(x, y, 1), 1),
            (upper, edge(x, y + 1, 0), 1),
            (upper, edge(x, y, 2), -1),
        ]
    };
    (0..side * side).flat_map(cell).collect()
}

pub fn sparse(table: &mut Table) {
    let [small, large] = [71, 224].map(|side| [torus(side)]);
    let work = |entries: &Vec<(usize, usize, i64)>| {
        assert_eq!(sparse_invariant_factors(entries.iter().copied()), Ok(vec![1; entries.len() / 3 - 1]));
    };
    table.race(
        "sparse_invariant_factors, torus of 10⁵ faces",
        Some(20.0),
        lap(&large, work),
        vec![("ours, 10⁴ faces", lap(&small, work))],
    );
}
