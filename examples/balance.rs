//! A chemical equation, balanced through the kernel of its table of atoms.

use euclidean_domain::{Error, Matrix};

const SUBSTANCES: [&str; 6] = ["KMnO₄", "HCl", "KCl", "MnCl₂", "H₂O", "Cl₂"];
const REACTANTS: usize = 2;

fn main() -> Result<(), Error> {
    // The table has a row for each element and a column for each substance. The products count as negative, so the
    // amounts balance exactly when they lie in the kernel.
    let atoms = Matrix::from_rows([
        [1, 0, -1, 0, 0, 0],   // K
        [1, 0, 0, -1, 0, 0],   // Mn
        [4, 0, 0, 0, -1, 0],   // O
        [0, 1, 0, 0, -2, 0],   // H
        [0, 1, -1, -2, 0, -2], // Cl
    ])?;
    // Over Z, the kernel's basis is already in the smallest whole numbers.
    let kernel = atoms.kernel()?;
    for amounts in kernel.rows() {
        let terms: Vec<String> =
            amounts.iter().zip(SUBSTANCES).map(|(amount, name)| format!("{amount} {name}")).collect();
        println!("{} → {}", terms[..REACTANTS].join(" + "), terms[REACTANTS..].join(" + "));
    }
    assert!(kernel.rows().eq([[2, 16, 2, 2, 8, 5]]));
    Ok(())
}
