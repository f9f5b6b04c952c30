//! The words that people bring from French and from other languages, and what each means in PILS.
//!
//! All are in small letters, without accents, and with the spaces of a phrase left out.

pub const FRENCH: &[(&str, &str)] = &[
    ("si", "if"),
    ("alors", "then"),
    ("sinon", "else"),
    ("sinonsi", "else if"),
    ("tantque", "while"),
    ("faire fais debut", "do"),
    ("fait fin fini finsi fsi fintantque ftq finquand termine", "done"),
    ("quand lorsque", "when"),
    ("et", "and"),
    ("ou", "or"),
    ("non pas", "not"),
    ("vrai", "true"),
    ("faux", "false"),
    ("nord haut", "north"),
    ("sud bas", "south"),
    ("est droite", "east"),
    ("est", "is"),
    ("ouest gauche", "west"),
    ("vie", "life"),
    ("terre sable", "dirt"),
    ("rocher roche mur pierre", "rock"),
    ("ronces ronce lianes vignes", "vines"),
    ("carte", "map"),
    ("munitions munition", "ammo"),
    ("joueur", "player"),
    ("grille", "grid"),
    ("taille", "size"),
    ("nombre compte", "count"),
    ("entier nombre", "integer"),
    ("booleen", "boolean"),
    ("case", "square"),
    ("vide", "void"),
    ("fonction", "function"),
    ("retour retourner retourne renvoyer renvoie", "return"),
    ("suivant ensuite prochain", "next"),
    ("avancer avance bouger bouge aller va deplacer", "move"),
    ("tirer tire", "shoot"),
    ("utiliser utilise boire manger", "use"),
    ("rien", "nothing"),
    ("nerienfaire rienfaire attendre", "do nothing"),
    ("par", "by"),
    ("defaut", "default"),
    ("pardefaut", "by default"),
    ("ton votre", "your"),
    ("tour", "turn"),
    ("mettre mets affecter", "set"),
    ("a", "to"),
    ("comme en", "as"),
    ("calculer appeler", "compute"),
    ("passer", "skip"),
    ("declarer", "declare"),
    ("retenir", "retain"),
    ("locale locales", "local"),
    ("importer", "import"),
    ("egal egale", "="),
];

pub const SYNONYMS: &[(&str, &str)] = &[
    ("enemy ennemy enemi enemies ennemis opponent", "ennemi"),
    ("grail", "graal"),
    ("end endif endwhile endwhen endfunction wend fi od", "done"),
    ("begin", "do"),
    ("elif elsif elseif", "else if"),
    ("otherwise", "else"),
    ("int number", "integer"),
    ("bool", "boolean"),
    ("def func fn fun procedure", "function"),
    ("go walk", "move"),
    ("eat drink", "use"),
    ("up", "north"),
    ("down", "south"),
    ("right", "east"),
    ("left", "west"),
    ("let var", "set"),
    ("call", "compute"),
    ("pass", "skip"),
    ("wait stay idle donothing", "do nothing"),
    ("yourturn", "your turn"),
    ("bydefault", "by default"),
    ("include", "import"),
    ("wall stone", "rock"),
    ("health", "life"),
    ("gridsize", "grid size"),
    ("mapcount", "map count"),
    ("radiocount", "radio count"),
    ("ammocount", "ammo count"),
    ("fruitscount fruitcount", "fruits count"),
    ("sodacount", "soda count"),
    ("mod modulo", "%"),
    ("div", "/"),
    ("equals", "="),
    ("plus", "+"),
    ("lessthan", "<"),
    ("greaterthan morethan", ">"),
];

/// Names for values that may as well be variables, so that only their use tells.
const VALUES: &[(&str, &str)] = &[
    ("empty free ground floor sand grass vide libre sol sable herbe", "dirt"),
    ("eau sea mer", "water"),
    ("robot", "player"),
    ("goal treasure tresor", "graal"),
    ("feu", "fire"),
    ("bottes", "boots"),
    ("plongee", "diving"),
    ("yes oui", "true"),
    ("no non", "false"),
];

/// Small words that a sentence would have between an action's verb and what follows it.
pub const FILLERS: &str = "to the a an towards toward vers au à le la l un une du des";

/// The first word of each phrase in the tables above, with the phrase's length in words.
pub const PHRASE_STARTS: &[(&str, usize)] =
    &[("tant", 2), ("ne", 3), ("rien", 2), ("less", 2), ("greater", 2), ("more", 2)];

/// The words that may follow `end` to say what it ends.
pub const END_LABELS: &str = "if while when function do si tant que tantque quand fonction";

/// Instructions that PILS does not have, each with the message that says what to do instead.
pub const INSTRUCTIONS: &[(&str, &str)] = &[
    ("for foreach repeat until loop pour repeter", "foreign-instruction"),
    ("break continue exit goto stop", "foreign-jump"),
    ("switch case match selon", "foreign-switch"),
    ("print println printf write writeln echo puts afficher ecrire", "foreign-print"),
];

/// Whether a list of words, separated by spaces, holds this word.
pub fn contains_word(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

/// The meanings that a table gives for a word.
pub fn meanings(table: &'static [(&str, &str)], word: &str) -> impl Iterator<Item = &'static str> {
    table.iter().filter(move |(words, _)| contains_word(words, word)).map(|(_, meant)| *meant)
}

/// The literal that `eau` or `yes` may stand for.
pub fn value_named(word: &str) -> Option<&'static str> {
    meanings(VALUES, &word.to_ascii_lowercase()).next()
}
