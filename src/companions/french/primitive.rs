//! The primitives: those that programs call by name, and those that operators stand for.

use super::types::Type;

macro_rules! primitives {
    ($($variant:ident $name:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Primitive {
            $($variant,)*
        }

        impl Primitive {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

primitives! {
    Write "ecrire"
    WriteLine "ecrire_ln"
    Read "lire_e"
    Assert "assert"
    Not "non"
    ToFloat "flottant"
    ToInteger "entier"
    Negate "oppose"
    Add "plus"
    Subtract "moins"
    Multiply "multiplier"
    Divide "diviser"
    Remainder "modulo"
    Equal "egale"
    Different "different"
    Less "inferieur"
    AtMost "inferieur_egale"
    Greater "superieur"
    AtLeast "superieur_egale"
}

impl Primitive {
    pub fn from_operator(sign: &str) -> Option<Self> {
        Some(match sign {
            "+" => Self::Add,
            "-" => Self::Subtract,
            "*" => Self::Multiply,
            "/" => Self::Divide,
            "%" => Self::Remainder,
            "==" => Self::Equal,
            "<>" => Self::Different,
            "<" => Self::Less,
            "<=" => Self::AtMost,
            ">" => Self::Greater,
            ">=" => Self::AtLeast,
            _ => return None,
        })
    }

    /// The types of its operands and of its result, for each way to call it, the narrowest first.
    pub fn signatures(self) -> &'static [(&'static [Type], Type)] {
        const INTEGERS: &[Type] = &[Type::INTEGER; 2];
        const FLOATS: &[Type] = &[Type::FLOAT; 2];
        const TEXTS: &[Type] = &[Type::TEXT; 2];
        match self {
            Self::Write | Self::WriteLine => &[(&[Type::ANY], Type::UNIT)],
            Self::Read => &[(&[Type::TEXT], Type::INTEGER)],
            Self::Assert => &[(&[Type::BOOLEAN], Type::UNIT)],
            Self::Not => &[
                (&[Type::TRUE], Type::FALSE),
                (&[Type::FALSE], Type::TRUE),
                (&[Type::BOOLEAN], Type::BOOLEAN),
            ],
            Self::ToFloat => &[(&[Type::NUMBER], Type::FLOAT)],
            Self::ToInteger => &[(&[Type::NUMBER], Type::INTEGER)],
            Self::Negate => &[
                (&[Type::INTEGER], Type::INTEGER),
                (&[Type::FLOAT], Type::FLOAT),
                (&[Type::NUMBER], Type::NUMBER),
            ],
            Self::Add => &[(INTEGERS, Type::INTEGER), (FLOATS, Type::FLOAT), (TEXTS, Type::TEXT)],
            Self::Subtract | Self::Multiply | Self::Divide | Self::Remainder => {
                &[(INTEGERS, Type::INTEGER), (FLOATS, Type::FLOAT)]
            }
            Self::Equal | Self::Different => &[(&[Type::ANY, Type::ANY], Type::BOOLEAN)],
            Self::Less | Self::AtMost | Self::Greater | Self::AtLeast => {
                &[(INTEGERS, Type::BOOLEAN), (FLOATS, Type::BOOLEAN), (TEXTS, Type::BOOLEAN)]
            }
        }
    }

    pub fn arity(self) -> usize {
        self.signatures()[0].0.len()
    }
}
