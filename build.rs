//! Compiles the generated tree-sitter parser, which only the window uses.

fn main() {
    // These folders are embedded, so a new file in one of them must rebuild the library.
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=worlds");

    if std::env::var_os("CARGO_FEATURE_GUI").is_some() {
        println!("cargo::rerun-if-changed=tree-sitter-pils/src");
        cc::Build::new()
            .std("c11")
            .include("tree-sitter-pils/src")
            .file("tree-sitter-pils/src/parser.c")
            .warnings(false)
            .compile("tree-sitter-pils");
    }
}
