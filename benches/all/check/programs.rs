//! Texts of any size for the front end: a typical program with its twin in Lua, and texts that
//! grow in one way only.

/// One feature of a strategy: two globals, a function and a clause. `@` stands for its number.
const PILS: [&str; 2] = [
    "  steps@ as integer;
  seen@ as boolean[9, 9];
  // Counts the free squares of a column.
  free@ as function(x as integer, most as integer): integer
  declare local
    y as integer;
  do
    set free@ to 0
    while y < 9 and free@ < most do
      if nearby[x, y] = dirt or seen@[x, y] then
        set free@ to free@ + 1
      else
        set seen@[x, y] to (x + y * @) % 3 = 0
      done
      set y to y + 1
    done
  done
",
    "  when steps@ < @ and free@(4, life / 10) > 2 do
    set steps@ to steps@ + 1
    if graal is north then
      next move north
    else
      next use soda
    done
  done
",
];
const LUA: &str = "steps@ = 0
seen@ = grid(9, 9, false)
-- Counts the free squares of a column.
function free@(x, most)
  local y = 0
  local result = 0
  while y < 9 and result < most do
    if nearby[x][y] == dirt or seen@[x][y] then
      result = result + 1
    else
      seen@[x][y] = (x + y * @) % 3 == 0
    end
    y = y + 1
  end
  return result
end
if steps@ < @ and free@(4, life // 10) > 2 then
  steps@ = steps@ + 1
  if graal.north then
    return act(move, north)
  else
    return act(use, soda)
  end
end
";
const LINES_OF_A_FEATURE: usize = 25;

fn numbered(template: &str, count: usize) -> String {
    (1..=count).map(|number| template.replace('@', &number.to_string())).collect()
}

fn strategy(declarations: &str, clauses: &str) -> String {
    format!(
        "declare and retain\n{declarations}when your turn\n{clauses}  by default do next do nothing done\n"
    )
}

pub fn typical(lines: usize) -> String {
    let [declarations, clauses] = PILS.map(|part| numbered(part, lines / LINES_OF_A_FEATURE));
    strategy(&declarations, &clauses)
}

pub fn typical_in_lua(lines: usize) -> String {
    numbered(LUA, lines / LINES_OF_A_FEATURE)
}

/// Counts tokens, accurately enough for the texts above in both languages.
pub fn count_tokens(text: &str, comment: &str) -> usize {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with(comment));
    let in_line = |line: &str| {
        let words =
            line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).count();
        let signs = line.matches(|c: char| c.is_ascii_punctuation()).count();
        words + signs - line.matches("==").count() - line.matches("//").count()
    };
    lines.map(in_line).sum()
}

fn body(instructions: &str) -> String {
    strategy("n as integer;\n", &format!("when n = 0 do\n{instructions}\nnext do nothing done\n"))
}

/// What grows, the text for a count, and whether that has errors.
pub type GrowthCase = (&'static str, fn(usize) -> String, bool);

pub const GROWTH_CASES: [GrowthCase; 9] = [
    ("lines", typical, false),
    (
        "clauses",
        |count| {
            strategy("n as integer;\n", &numbered("when n = @ do next move east done\n", count))
        },
        false,
    ),
    (
        "functions",
        |count| {
            let functions = numbered("f@ as function(): void do skip done\n", count);
            strategy(
                &functions,
                &format!(
                    "when true do {} next move east done\n",
                    numbered("compute f@()\n", count)
                ),
            )
        },
        false,
    ),
    ("one chain", |count| body(&format!("set n to n{}", " + n".repeat(count * 10))), false),
    ("one line", |count| body(&"set n to n + 1 ".repeat(count)), false),
    ("warnings", |count| strategy(&numbered("unused@ as integer;\n", count), ""), false),
    ("errors", |count| body(&"n = n + 1\n".repeat(count)), true),
    ("errors on a line", |count| body(&"set n to true ".repeat(count)), true),
    (
        "near misses",
        |count| {
            strategy(
                &numbered("counter@ as integer;\n", count),
                &numbered("when conuter@ = 0 do skip done\n", count),
            )
        },
        true,
    ),
];
