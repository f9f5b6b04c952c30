//! `pils help`, `--help` and usage errors, in both languages.

use crate::support::Folder;

#[test]
fn a_problem_leads_to_its_explanation() {
    let folder =
        Folder::with(&[("a.b314", "declare and retain by default do next move nord done")]);
    let checked = folder.pils(&["check", "a.b314"]).stderr;
    assert!(checked.contains("+ declare and retain by default do next move north"), "{checked}");
    assert!(checked.contains("`pils help keyword-language`"), "{checked}");

    for topic in ["keyword-language", "error[keyword-language]", "KEYWORD_LANGUAGE"] {
        let page = folder.pils(&["help", topic]);
        assert!(
            page.status == 0 && page.stdout.starts_with("The keywords are English"),
            "{page:?}"
        );
        assert!(page.stdout.contains("-     si life") && page.stdout.contains("+     if life"));
        assert!(page.stdout.lines().all(|line| line.chars().count() <= 80), "{page:?}");
        assert!(!page.stdout.contains('\u{1b}'));
    }
    let french = folder.pils(&["help", "keyword-language", "--lang", "fr"]).stdout;
    assert!(french.starts_with("Les mots-clés sont anglais"), "{french}");
    let list = folder.pils(&["help", "codes"]).stdout;
    assert!(list.contains("missing-done") && list.contains("logo-brackets"), "{list}");
    let unknown = folder.pils(&["help", "mising-done"]);
    assert!(unknown.status == 2 && unknown.stderr.contains("`missing-done`?"), "{unknown:?}");
}

#[test]
fn no_english_is_left_in_the_french_help() {
    let folder = Folder::with(&[]);
    let program = folder.pils(&["--help", "--lang", "fr"]).stdout;
    let commands = program.lines().skip_while(|line| !line.starts_with("Commandes")).skip(1);
    let commands: Vec<_> = commands.map_while(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"tournament") && commands.contains(&"lsp"), "{program}");
    for command in commands {
        let help = folder.pils(&[command, "--help", "--lang", "fr"]);
        assert_eq!(help, folder.pils(&["help", command, "--lang", "fr"]));
        assert!(help.status == 0 && help.stdout.contains("Utilisation"), "{help:?}");
        for english in ["Usage", "Print", "default", "possible values", "FILE", " the "] {
            assert!(!help.stdout.contains(english) && !program.contains(english), "{help:?}");
        }
    }
}

#[test]
fn a_wrong_command_line_is_explained_in_both_languages() {
    let folder = Folder::with(&[]);
    for (line, english, french) in [
        ("chek a", "Did you mean `check`?", "Voulais-tu dire `check` ?"),
        ("check", "missing: `<FILE>...`", "Il manque ceci : `<FICHIER>...`"),
        ("check a --jsn", "Did you mean `--json`?", "pas d’option `--jsn`"),
        ("turn a b", "`b` is one argument too many", "`b` est un argument de trop"),
        ("run a --seed x", "takes a whole number", "prend un nombre entier"),
        ("run a --turns 0", "goes from 1 to 1000000", "va de 1 à 1000000"),
        ("run a --seed", "needs a value", "Il faut une valeur"),
        ("run a --seed 1 --seed 2", "only once", "qu’une fois"),
        ("build a --target moon", "`--target <robot|stream>`", "pas une valeur permise"),
        ("build a --wheel wide", "takes a number", "prend un nombre comme"),
        ("trial a --json --csv", "do not go together", "ne vont pas ensemble"),
        ("fmt a --check=yes", "takes no value", "ne prend pas de valeur"),
        ("-i a", "missing: `-o <OUT>`", "`-o <SORTIE>`"),
    ] {
        for (language, said) in [("en", english), ("fr", french)] {
            let words: Vec<_> = ["--lang", language].into_iter().chain(line.split(' ')).collect();
            let output = folder.pils(&words);
            assert!(output.status == 2 && output.stdout.is_empty(), "{output:?}");
            assert!(output.stderr.contains(said) && output.stderr.contains("--help"), "{output:?}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_first_locale_variable_hides_the_others() {
    for (variables, is_french) in [
        ([("LC_ALL", "C"), ("LANG", "fr_FR.UTF-8")], false),
        ([("LC_ALL", "C"), ("LANGUAGE", "fr")], false),
        ([("LC_MESSAGES", "de_DE"), ("LANG", "fr_FR")], false),
        ([("LC_ALL", ""), ("LANG", "fr_FR")], true),
        ([("LANGUAGE", "de:fr"), ("LANG", "en_GB")], true),
    ] {
        let mut pils = std::process::Command::new(env!("CARGO_BIN_EXE_pils"));
        let output = pils.env_clear().envs(variables).arg("--help").output().unwrap();
        let help = String::from_utf8(output.stdout).unwrap();
        assert_eq!(help.contains("Commandes"), is_french, "{variables:?}: {help}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn help_follows_the_systems_language() {
    let mut pils = assert_cmd::Command::new(env!("CARGO_BIN_EXE_pils"));
    let output = pils.env_clear().env("LANG", "fr_BE.UTF-8").arg("--help").output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().starts_with("Vérifie"));
}
