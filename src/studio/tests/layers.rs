//! The window's modules use each other only as ARCHITECTURE.md allows.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the lowest to the highest.
const LAYERS: [&str; 6] = ["ui", "model", "views", "panes", "shell", "app"];

/// A module's path from the crate's root.
type ModulePath = Vec<String>;

/// A layer, and one of its modules: `("panes", "editor")`.
type Unit = (String, String);

/// One file's module, and the paths that it names through `crate` or `super`, made absolute.
struct References {
    module: ModulePath,
    found: Vec<ModulePath>,
}

impl References {
    /// Reads formatted source, without its comments and its inline tests.
    fn read(module: ModulePath, source: &str) -> Self {
        let lines = source.lines().take_while(|line| *line != "mod tests {");
        let code: String =
            lines.map(|line| line.split("//").next().unwrap().to_owned() + " ").collect();
        let is_in_path = |letter: char| letter.is_alphanumeric() || "_:".contains(letter);
        let mut references = Self { module, found: Vec::new() };
        let mut rest = code.as_str();
        while let Some(start) =
            ["crate::", "super::"].iter().filter_map(|root| rest.find(root)).min()
        {
            let end = rest[start..].find(|letter| !is_in_path(letter)).unwrap() + start;
            let path = &rest[start..end];
            rest = &rest[end..];
            match rest.strip_prefix('{').and_then(|group| group.split_once('}')) {
                Some((group, _)) => {
                    assert!(!group.contains('{'), "nested imports are not read: {group}");
                    for name in group.split(',').filter_map(|item| item.split_whitespace().next()) {
                        references.add(&format!("{path}{name}"));
                    }
                }
                None => references.add(path),
            }
        }
        references
    }

    fn add(&mut self, path: &str) {
        let parts: Vec<_> = path.split("::").map(str::to_owned).collect();
        self.found.push(match parts.iter().take_while(|part| *part == "super").count() {
            0 => parts[1..].to_vec(),
            supers => [&self.module[..self.module.len() - supers], &parts[supers..]].concat(),
        });
    }
}

/// Each module under a folder with the paths that it names, but for the tests.
fn references(folder: &Path, module: &[String]) -> Vec<References> {
    let mut all = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let inner = match name.as_str() {
            "tests" => continue,
            "mod" => module.to_vec(),
            _ => [module, &[name]].concat(),
        };
        if path.is_dir() {
            all.extend(references(&path, &inner));
        } else {
            all.push(References::read(inner, &fs::read_to_string(&path).unwrap()));
        }
    }
    all
}

fn window_references() -> Vec<References> {
    references(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/studio"), &["studio".to_owned()])
}

fn unit(path: &[String]) -> Option<Unit> {
    let [root, layer, rest @ ..] = path else { return None };
    let is_module = |name: &&String| name.starts_with(char::is_lowercase);
    let module = rest.first().filter(is_module).cloned().unwrap_or_default();
    (root == "studio").then(|| (layer.clone(), module))
}

/// The other units that each unit uses.
fn dependencies() -> BTreeMap<Unit, BTreeSet<Unit>> {
    let mut graph = BTreeMap::<_, BTreeSet<_>>::new();
    for file in window_references() {
        let Some(user) = unit(&file.module) else { continue };
        let used = file.found.iter().filter_map(|path| unit(path)).filter(|used| *used != user);
        graph.entry(user.clone()).or_default().extend(used);
    }
    graph
}

#[test]
fn a_layer_uses_only_those_below_it_and_a_pane_uses_no_other() {
    let height = |unit: &Unit| LAYERS.iter().position(|layer| *layer == unit.0).expect("a layer");
    let graph = dependencies();
    let editor = &graph[&("panes".to_owned(), "editor".to_owned())];
    assert!(editor.contains(&("model".to_owned(), "documents".to_owned())));
    let mut wrong = Vec::new();
    for (user, all_used) in &graph {
        for used in all_used {
            let is_same_layer = user.0 == used.0;
            // A re-export of the layer's own root would hide a cycle. The root of `app` defines `Studio`.
            let is_through_root = is_same_layer && used.1.is_empty() && used.0 != "app";
            if height(used) > height(user)
                || (is_same_layer && used.0 == "panes")
                || is_through_root
            {
                wrong.push((user, used));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn no_modules_form_a_cycle() {
    let mut graph = dependencies();
    loop {
        let remaining: BTreeSet<_> = graph.keys().cloned().collect();
        graph.retain(|_, used| !used.is_disjoint(&remaining));
        let still_used: BTreeSet<_> = graph.values().flatten().cloned().collect();
        graph.retain(|unit, _| still_used.contains(unit));
        if graph.len() == remaining.len() {
            break;
        }
    }
    assert!(graph.is_empty(), "{:?}", graph.keys());
}

#[test]
fn the_lowest_layer_knows_nothing_of_pils() {
    for file in window_references()
        .iter()
        .filter(|file| file.module.get(1).is_some_and(|layer| layer == "ui"))
    {
        for path in &file.found {
            assert!(
                ["studio", "i18n"].contains(&path[0].as_str()),
                "{:?} uses {path:?}",
                file.module
            );
        }
    }
}
