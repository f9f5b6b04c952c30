//! The reserved words.

macro_rules! keywords {
    ($($variant:ident $text:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Keyword {
            $($variant),*
        }

        impl Keyword {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$variant => $text),*
                }
            }

            #[inline]
            pub fn from_text(text: &str) -> Option<Self> {
                match text {
                    $($text => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

keywords! {
    Ammo "ammo"  And "and"  As "as"  Boolean "boolean"  By "by"
    Compute "compute"  Count "count"  Declare "declare"  Default "default"  Dirt "dirt"
    Do "do"  Done "done"  East "east"  Else "else"  Ennemi "ennemi"
    False "false"  Fruits "fruits"  Function "function"  Graal "graal"  Grid "grid"
    If "if"  Import "import"  Integer "integer"  Is "is"  Latitude "latitude"
    Life "life"  Local "local"  Longitude "longitude"  Map "map"  Move "move"
    Nearby "nearby"  Next "next"  North "north"  Not "not"  Nothing "nothing"
    Or "or"  Player "player"  Radio "radio"  Retain "retain"  Return "return"
    Rock "rock"  Set "set"  Shoot "shoot"  Size "size"  Skip "skip"
    Soda "soda"  South "south"  Square "square"  Then "then"  To "to"
    True "true"  Turn "turn"  Use "use"  Vines "vines"  Void "void"
    West "west"  When "when"  While "while"  Your "your"  Zombie "zombie"
}
