//! `pils fmt`

use std::fs;

use crate::support::Folder;

const UNTIDY: &str = "// côté\ndeclare and retain\nby default do\nset arena[1,1]to player\ndone";
const TIDY: &str =
    "// côté\ndeclare and retain\nby default do\n    set arena[1, 1] to player\ndone\n";

fn text(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn check_names_what_would_change_and_changes_nothing() {
    let folder = Folder::with(&[("a.wld", UNTIDY), ("b.wld", TIDY)]);
    let output = folder.pils(&["fmt", "--check", "a.wld", "b.wld"]);
    assert_eq!((output.status, &*output.stdout, &*text(&folder, "a.wld")), (1, "a.wld\n", UNTIDY));
    let output = folder.pils(&["fmt", "a.wld", "b.wld"]);
    assert_eq!((output.status, &*output.stdout, &*text(&folder, "a.wld")), (0, "a.wld\n", TIDY));
    let output = folder.pils(&["fmt", "--check", "a.wld", "b.wld"]);
    assert_eq!((output.status, &*output.stdout, &*output.stderr), (0, "", ""));
}

#[test]
fn a_file_is_saved_as_it_came() {
    let ways: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        |text| text.replace('\n', "\r").chars().map(|character| character as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let folder = Folder::with(&[]);
    for saved in ways {
        let path = folder.write("A.WLD", saved(UNTIDY));
        assert_eq!(folder.pils(&["fmt", "A.WLD"]).status, 0);
        assert_eq!(fs::read(path).unwrap(), saved(TIDY));
        assert_eq!(folder.pils(&["fmt", "--check", "A.WLD"]).status, 0);
    }
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("a.wld", UNTIDY), ("locked.wld", UNTIDY)]);
    let [file, link, locked] =
        ["a.wld", "link.wld", "locked.wld"].map(|name| folder.path().join(name));
    symlink(&file, &link).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    fs::set_permissions(&locked, fs::Permissions::from_mode(0o444)).unwrap();
    let output = folder.pils(&["fmt", "locked.wld", "link.wld"]);
    assert_eq!(
        (output.status, &*output.stdout, &*text(&folder, "locked.wld")),
        (2, "link.wld\n", UNTIDY)
    );
    assert!(link.is_symlink() && text(&folder, "a.wld") == TIDY);
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_bad_file_stays_and_stops_no_other() {
    let broken = "declare and retain\nby default do\nx := 1\ndone";
    let folder = Folder::with(&[
        ("bad.wld", broken),
        ("a.wld", UNTIDY),
        ("b.wld", UNTIDY),
        ("c.LOGO", "FD 1"),
    ]);
    let output = folder.pils(&["fmt", "bad.wld", "a.wld"]);
    assert_eq!(
        (output.status, &*text(&folder, "bad.wld"), &*text(&folder, "a.wld")),
        (1, broken, TIDY)
    );
    assert!(
        output.stderr.contains("bad.wld:3") && output.stderr.contains("left as it is"),
        "{output:?}"
    );
    let output = folder.pils(&["fmt", "missing.wld", "c.LOGO", ".", "b.wld"]);
    assert_eq!((output.status, &*text(&folder, "b.wld")), (2, TIDY));
    assert!(
        output.stderr.contains("missing.wld") && output.stderr.contains("is not PILS"),
        "{output:?}"
    );
}
