//! A folder of `src/` is a layer, and imports only from those below it.

use std::fs;
use std::path::Path;

/// From the bottom up.
const LAYERS: [&[&str]; 9] = [
    &["error", "effort", "memory", "sorting", "text"],
    &["machine"],
    &["domain"],
    &["gcd"],
    &["rings"],
    &["modular"],
    &["constructions"],
    &["number_theory"],
    &["bounds", "textbook", "interop", "unsigned", "limbs", "compile_time", "constant_time"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|modules| modules.contains(&module))
}

/// The paths that lead to a higher layer, or through the root, which would hide their layer.
fn upward_paths(source: &str, own: usize) -> Vec<&str> {
    // Unit tests may check against anything, and so may examples in the docs.
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let is_upward = |path: &str| {
        let module = path.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next();
        module.and_then(layer).is_none_or(|theirs| theirs > own)
    };
    lines.filter(|line| line.split("crate::").skip(1).any(is_upward) || line.contains("super::super")).collect()
}

fn check(path: &Path, own: usize) {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().for_each(|entry| check(&entry.unwrap().path(), own));
    }
    assert_eq!(upward_paths(&fs::read_to_string(path).unwrap(), own), [""; 0], "in {}", path.display());
}

#[test]
fn no_import_runs_upward() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module != "lib" {
            check(&path, layer(module).unwrap_or_else(|| panic!("`{module}` belongs to no layer")));
        }
    }
}

#[test]
fn an_upward_import_is_noticed() {
    let source = "use crate::domain::Row;\nuse crate::rings::integer;\nuse crate::{Integer};\n/// [`crate::crt`]";
    assert_eq!(upward_paths(source, layer("gcd").unwrap()), ["use crate::rings::integer;", "use crate::{Integer};"]);
}
