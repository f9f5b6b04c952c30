use super::*;
use crate::companions::Companion;
use crate::companions::french::codes::SET_LATER;
use crate::source::Source;

fn listing(text: &str) -> Vec<String> {
    let program = French.check(&Source::in_memory("test", text)).program.unwrap();
    let listing = program.listing().unwrap();
    (0..listing.line_count()).map(|line| listing.line(line).text).collect()
}

/// A program's listing, without the source positions.
fn instructions(text: &str) -> String {
    let lines = listing(text);
    lines.iter().map(|line| line.split(" @").next().unwrap()).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_routine_stores_itself_then_its_captures_then_its_parameters() {
    assert_eq!(
        listing("k = 0\nf = fn(s: Chaine) { f(\"é\" + s)\n k++ }").join("\n"),
        "[] 2\nEPL 0 @1:5\nSTK 0 &k @1:3\nCHR 0 &k @2:5\nCLT f0 ~1 @2:5\nSTK 1 &f @2:3\nEPL unit @1:1\nRET @1:1\n\
         [f0] 3\nSTK 2 &f0 @2:5\nSTK 1 &k @2:5\nSTK 0 &s @2:5\n\
         EPL \"é\" @2:23\nCHR 0 &s @2:29\nPRM plus @2:27\nAPP @2:27\nCHR 2 &f @2:21\nAPP @2:22\nDPL @2:21\n\
         CHR 1 &k @3:2\nEPL 1 @3:3\nPRM plus @3:3\nAPP @3:3\nSTK 1 &k @3:3\nEPL unit @2:5\nRET @2:5"
    );
}

#[test]
fn jumps_count_from_themselves() {
    assert_eq!(
        instructions("f = fn(a: Booleen) { tq a { boucle { a = a ou a } tq a } }"),
        "[] 1, CLT f0 0, STK 0 &f, EPL unit, RET, [f0] 1, STK 0 &a, CHR 0 &a, STF 10, \
         CHR 0 &a, STV 3, CHR 0 &a, STI 2, EPL vrai, STK 0 &a, CHR 0 &a, STV -7, STI -10, EPL unit, RET"
    );
}

#[test]
fn what_cannot_be_reached_is_left_out() {
    assert_eq!(instructions("si faux { a() }\nretour\nb()"), "[] 0, EPL faux, DPL, EPL unit, RET");
}

#[test]
fn no_two_routines_have_one_name() {
    let text = format!("f1 = fn {{}}\n{}", "f = fn {}\n".repeat(11));
    let mut headings = listing(&text);
    headings.retain(|line| line.starts_with("[f1"));
    assert_eq!(headings, ["[f10] 0", "[f1] 0", "[f11] 0"]);
}

#[test]
#[ignore = "needs PILS_SPECS"]
fn the_specification_s_examples() {
    let blocks = testing::specification_blocks("french-language.txt");
    let block = |start: &str| blocks.iter().find(|block| block.trim().starts_with(start)).unwrap();
    assert_eq!(printed(block("x = 1")), "");
    assert_eq!(problems(block("pair")), [SET_LATER]);
    assert_eq!(
        instructions(block("x = 5")),
        "[] 1, EPL 5, EPL 6, PRM multiplier, APP, EPL 3, PRM plus, APP, STK 0 &x, EPL unit, RET"
    );
    // The factorial is only shown as a listing. Its text is rebuilt from the places in there.
    let folder = std::env::var("PILS_SPECS").unwrap();
    let page = std::fs::read_to_string(format!("{folder}/french-language.txt")).unwrap();
    let routine =
        page.lines().filter_map(|line| line.strip_prefix("- ")).filter(|line| line.contains(" @"));
    let shown = block("[] 4").trim().lines().chain(["[fact0] 4"]).chain(routine);
    let shown: Vec<_> = shown.map(|line| line.replace('\\', "")).collect();
    let [bound, base, n, f] =
        [2, 4, 6, 10].map(|line| shown[line].split(['&', ' ']).nth(3).unwrap());
    let text = format!(
        "{bound} = 1\n{base} = 1\n{n} = 5\n\n{f} = fn(n: Entier) -> Entier {{\n   \
         si n <= {bound} {{ retour {base} }}\n   retour n * {f}(n - 1)\n}}\n\necrire_ln({f}({n}))"
    );
    assert_eq!(listing(&text), shown);
    assert_eq!(printed(&text), "120");
}
