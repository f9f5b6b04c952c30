//! Compiles the generated tree-sitter parser, which only the window uses, and the resources of the
//! Windows programs.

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
    if std::env::var_os("CARGO_CFG_WINDOWS").is_some() {
        add_windows_resources();
    }
}

/// Gives the programs their icon and version. Without a resource compiler they work all the same.
fn add_windows_resources() {
    const ICON: &str = "packaging/icons/pils-studio.ico";
    println!("cargo::rerun-if-changed={ICON}");
    let result = winresource::WindowsResource::new()
        .set_icon(ICON)
        .set("ProductName", "PILS Studio")
        .set("FileDescription", "PILS Studio")
        .compile();
    if let Err(error) = result {
        println!("cargo::warning=the programs have no icon and no version: {error}");
    }
}
