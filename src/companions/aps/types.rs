//! Types. Each is stored once, so that comparing two takes no time whatever their size.

use std::collections::HashMap;
use std::sync::Arc;

use crate::companions::codes::shortened;

/// An interned type: a base type, or an index of a function type in the [`TypeTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

impl Type {
    pub const INT: Self = Self(0);
    pub const BOOL: Self = Self(1);
    pub const VOID: Self = Self(2);
    const NAMES: [&str; 3] = super::lexicon::TYPES;

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().position(|known| *known == name).map(|index| Self(index as u32))
    }
}

/// A function type.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Arrow {
    pub parameters: Vec<Type>,
    pub result: Type,
}

/// The interner of function types.
#[derive(Default)]
pub struct TypeTable {
    arrows: Vec<Arc<Arrow>>,
    interned: HashMap<Arc<Arrow>, Type>,
}

impl TypeTable {
    pub fn arrow(&mut self, parameters: Vec<Type>, result: Type) -> Type {
        *self.interned.entry(Arc::new(Arrow { parameters, result })).or_insert_with_key(|arrow| {
            self.arrows.push(arrow.clone());
            Type((Type::NAMES.len() + self.arrows.len() - 1) as u32)
        })
    }

    pub fn as_arrow(&self, ty: Type) -> Option<&Arc<Arrow>> {
        self.arrows.get((ty.0 as usize).checked_sub(Type::NAMES.len())?)
    }

    /// Formats a type as a program writes it, shortened.
    pub fn text(&self, ty: Type) -> String {
        let mut text = String::new();
        self.write(ty, &mut text);
        shortened(&text)
    }

    fn write(&self, ty: Type, text: &mut String) {
        const ENOUGH: usize = 100;
        let Some(arrow) = self.as_arrow(ty) else {
            return text.push_str(Type::NAMES[ty.0 as usize]);
        };
        for (index, parameter) in arrow.parameters.iter().enumerate() {
            if text.len() > ENOUGH {
                return;
            }
            text.push_str(if index == 0 { "(" } else { " * " });
            self.write(*parameter, text);
        }
        text.push_str(" -> ");
        self.write(arrow.result, text);
        text.push(')');
    }
}
