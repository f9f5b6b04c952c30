/**
 * @file PILS, the language of the robot's strategies and of its worlds.
 *
 * The parser in `src/syntax` decides what PILS is; a test keeps this grammar in agreement with it.
 * After a change, run `tree-sitter generate` and commit `src/`.
 */

const DIRECTIONS = ['north', 'south', 'east', 'west'];
const USABLE = ['map', 'radio', 'fruits', 'soda'];
const COUNTED = [...USABLE, 'ammo'];
const SQUARES = ['dirt', 'rock', 'vines', 'zombie', 'player', 'ennemi', 'graal', ...COUNTED];
const SCALARS = ['boolean', 'integer', 'square'];

const KEYWORDS = [
  'declare', 'and', 'retain', 'local', 'import', 'as', 'function', 'void', 'return',
  'when', 'your', 'turn', 'by', 'default', 'do', 'done',
  'skip', 'if', 'then', 'else', 'while', 'set', 'to', 'compute', 'next',
  'move', 'shoot', 'use', 'nothing', 'or', 'not', 'true', 'false',
  'latitude', 'longitude', 'grid', 'size', 'count', 'life', 'is', 'nearby',
  ...DIRECTIONS, ...SQUARES, ...SCALARS,
];

// `not` is the loosest, so it takes the whole expression to its right.
const PRECEDENCE = { not: 1, logic: 2, comparison: 3, sum: 4, product: 5 };

const OPERATORS = [
  [PRECEDENCE.logic, ['and', 'or']],
  [PRECEDENCE.comparison, ['=', '<', '>']],
  [PRECEDENCE.sum, ['+', '-']],
  [PRECEDENCE.product, ['*', '/', '%']],
];

// White space, and the characters that take no room.
const SPACE = /[\p{White_Space}\u00AD\u180E\u200B-\u200F\u202A-\u202E\u2060-\u2069\uFEFF]/;

const list = (rule) => seq(rule, repeat(seq(',', rule)));

/** What functions and clauses share: their locals, then `do … done`. */
const body = ($, ...ending) =>
  seq(optional(field('locals', $.locals)), 'do', field('body', $.block), ...ending, 'done');

export default grammar({
  name: 'pils',

  word: ($) => $.name,

  reserved: { global: (_) => KEYWORDS },

  extras: ($) => [SPACE, $.comment],

  supertypes: ($) => [$.instruction, $.expression],

  rules: {
    program: ($) => seq(
      'declare', 'and', 'retain',
      repeat($._declaration),
      choice($._strategy, repeat($.instruction)),
      $.default_clause,
    ),

    // Only a strategy has imports, so the first one settles what the program is.
    _strategy: ($) => seq(repeat(seq($.import, repeat($._declaration))), $.rules),

    _declaration: ($) => choice(seq($.variable, ';'), $.function),

    import: ($) => seq('import', choice(field('file', $.world_file), $._other_file)),

    // This never matches, as no letter is left to follow. It stops `a.wldx` from reading as `a.wld x`.
    _other_file: (_) => seq(/[A-Za-z][A-Za-z0-9]*\.[Ww][Ll][Dd][A-Za-z0-9]+/, token.immediate(/[A-Za-z]/)),

    variable: ($) => seq(field('name', $.name), 'as', field('type', choice($.scalar, $.array))),

    scalar: (_) => choice(...SCALARS),

    array: ($) => seq($.scalar, '[', $.number, optional(seq(',', $.number)), ']'),

    locals: ($) => seq('declare', 'local', repeat1(seq($.variable, ';'))),

    function: ($) => seq(
      field('name', $.name), 'as', 'function', field('parameters', $.parameters),
      ':', field('result', choice($.scalar, $.void)),
      body($, optional($.return)),
    ),

    parameters: ($) => seq('(', optional(list($.variable)), ')'),

    return: ($) => seq('return', choice($.expression, $.void), optional(';')),

    void: (_) => 'void',

    rules: ($) => seq('when', 'your', 'turn', repeat($.clause)),

    clause: ($) => seq('when', field('guard', $.expression), body($)),

    default_clause: ($) => seq('by', 'default', body($)),

    block: ($) => repeat1($.instruction),

    instruction: ($) => choice($.skip, $.if, $.while, $.set, $.compute, $.next),

    skip: (_) => 'skip',

    if: ($) => seq(
      'if', field('condition', $.expression),
      'then', field('then', $.block),
      optional(seq('else', field('else', $.block))),
      'done',
    ),

    while: ($) => seq('while', field('condition', $.expression), 'do', field('body', $.block), 'done'),

    set: ($) => seq('set', field('target', choice($.name, $.element)), 'to', field('value', $.expression)),

    compute: ($) => seq('compute', $.expression),

    next: ($) => seq('next', $.action),

    action: ($) => choice(
      seq(choice('move', 'shoot'), $.direction),
      seq('use', $.item),
      seq('do', 'nothing'),
    ),

    direction: (_) => choice(...DIRECTIONS),

    item: (_) => choice(...USABLE),

    expression: ($) => choice(
      $.number, $.negative_number, $.boolean, $.square, $.sensor, $.nearby,
      $.name, $.element, $.call, $.parenthesized, $.not, $.binary,
    ),

    negative_number: ($) => seq('-', $.number),

    boolean: (_) => choice('true', 'false'),

    square: (_) => choice(...SQUARES),

    sensor: ($) => choice(
      'latitude', 'longitude', 'life',
      seq('grid', 'size'),
      seq(choice(...COUNTED), 'count'),
      seq(choice('ennemi', 'graal'), 'is', $.direction),
    ),

    nearby: ($) => seq('nearby', optional($._indexes)),

    // How many there must be is a matter of types.
    _indexes: ($) => seq('[', list($.expression), ']'),

    element: ($) => seq(field('array', $.name), $._indexes),

    call: ($) => seq(field('function', $.name), '(', optional(list($.expression)), ')'),

    parenthesized: ($) => seq('(', $.expression, ')'),

    not: ($) => prec.right(PRECEDENCE.not, seq('not', $.expression)),

    binary: ($) => choice(...OPERATORS.map(([precedence, operators]) => prec.left(precedence, seq(
      field('left', $.expression),
      field('operator', choice(...operators)),
      field('right', $.expression),
    )))),

    world_file: (_) => /[A-Za-z][A-Za-z0-9]*\.[Ww][Ll][Dd]/,

    name: (_) => /[A-Za-z][A-Za-z0-9]*/,

    number: (_) => /[0-9]+/,

    comment: (_) => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
