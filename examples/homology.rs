//! Computes the integral homology of four triangulated surfaces from the invariant factors of their boundary maps.

use std::collections::BTreeMap;

use euclidean_domain::{Error, sparse_invariant_factors};

type Simplex = Vec<usize>;

/// The faces of some simplices, and the invariant factors of the boundary map onto them.
fn boundary(simplices: &[Simplex]) -> Result<(Vec<Simplex>, Vec<i64>), Error> {
    let (mut faces, mut entries) = (BTreeMap::new(), Vec::new());
    for (row, simplex) in simplices.iter().enumerate() {
        for omitted in 0..simplex.len() {
            let (face, next) = ([&simplex[..omitted], &simplex[omitted + 1..]].concat(), faces.len());
            entries.push((row, *faces.entry(face).or_insert(next), if omitted % 2 == 0 { 1 } else { -1 }));
        }
    }
    Ok((faces.into_keys().collect(), sparse_invariant_factors(entries)?))
}

/// Writes the group of cycles modulo boundaries, given the rank of the cycles and the nonzero invariant factors of
/// the boundary map into them.
fn group(cycles: usize, boundaries: &[i64]) -> String {
    let torsion = boundaries.iter().filter(|&&factor| factor > 1).map(|factor| format!("Z/{factor}"));
    let parts: Vec<String> = std::iter::repeat_n("Z".into(), cycles - boundaries.len()).chain(torsion).collect();
    if parts.is_empty() { "0".into() } else { parts.join(" ⊕ ") }
}

fn homology(mut triangles: Vec<Simplex>) -> Result<[String; 3], Error> {
    triangles.iter_mut().for_each(|triangle| triangle.sort());
    let (edges, of_triangles) = boundary(&triangles)?;
    let (vertices, of_edges) = boundary(&edges)?;
    let cycles = [vertices.len(), edges.len() - of_edges.len(), triangles.len() - of_triangles.len()];
    Ok([group(cycles[0], &of_edges), group(cycles[1], &of_triangles), group(cycles[2], &[])])
}

/// A square of 4×4 cells with its opposite sides glued, one pair perhaps with a twist.
fn glued_square(is_twisted: bool) -> Vec<Simplex> {
    let vertex = |x: usize, y: usize| x % 4 * 4 + if is_twisted && x == 4 { (4 - y) % 4 } else { y % 4 };
    let cell =
        |(x, y)| [vertex(x + 1, y), vertex(x, y + 1)].map(|corner| vec![vertex(x, y), corner, vertex(x + 1, y + 1)]);
    (0..16).map(|index| (index / 4, index % 4)).flat_map(cell).collect()
}

fn main() -> Result<(), Error> {
    let tetrahedron = (0..4).map(|omitted| (0..4).filter(|&vertex| vertex != omitted).collect()).collect();
    // The projective plane is a Möbius strip on five vertices, together with a cone over its boundary.
    let plane = (0..5).flat_map(|at| [vec![at, (at + 1) % 5, (at + 2) % 5], vec![at, (at + 2) % 5, 5]]).collect();
    for (name, triangles, known) in [
        ("sphere", tetrahedron, ["Z", "0", "Z"]),
        ("torus", glued_square(false), ["Z", "Z ⊕ Z", "Z"]),
        ("Klein bottle", glued_square(true), ["Z", "Z ⊕ Z/2", "0"]),
        ("projective plane", plane, ["Z", "Z/2", "0"]),
    ] {
        let groups = homology(triangles)?;
        println!("{name:>16}: H₀ = {}, H₁ = {}, H₂ = {}", groups[0], groups[1], groups[2]);
        assert_eq!(groups, known);
    }
    Ok(())
}
