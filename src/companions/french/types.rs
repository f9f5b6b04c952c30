//! Types as sets of values: unions, functions and subtyping.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use crate::companions::ids::{Arena, Id};

/// The longest text of a type in a message, in characters.
const LONGEST: usize = 120;

/// A union of base types and of function types. Equal unions are equal values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    bases: u8,
    functions: Option<Id<Union>>,
}

/// The function types of a union, in the order of their ids.
type Union = Arc<[Id<Function>]>;
/// A function type, as its signatures. Only a primitive has more than one.
pub type Function = Arc<[Signature]>;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Type,
}

impl Type {
    /// The empty type, of a variable that is not set or an expression that was reported.
    pub const NEVER: Self = Self::of(0);
    pub const UNIT: Self = Self::of(1);
    pub const TRUE: Self = Self::of(2);
    pub const FALSE: Self = Self::of(4);
    pub const BOOLEAN: Self = Self::of(2 | 4);
    pub const INTEGER: Self = Self::of(8);
    pub const FLOAT: Self = Self::of(16);
    pub const NUMBER: Self = Self::of(8 | 16);
    pub const TEXT: Self = Self::of(32);
    /// The type of all values. Its bits that no other type has stand for all the functions.
    pub const ANY: Self = Self::of(u8::MAX);

    /// The types that have a name. Wider ones come before their parts.
    pub const NAMED: [(&str, Self); 9] = [
        ("Tous", Self::ANY),
        ("Booleen", Self::BOOLEAN),
        ("Vrai", Self::TRUE),
        ("Faux", Self::FALSE),
        ("Nombre", Self::NUMBER),
        ("Entier", Self::INTEGER),
        ("Flottant", Self::FLOAT),
        ("Chaine", Self::TEXT),
        ("Unit", Self::UNIT),
    ];

    const fn of(bases: u8) -> Self {
        Self { bases, functions: None }
    }

    /// Whether they have a base type in common.
    pub fn overlaps(self, other: Self) -> bool {
        self.bases & other.bases != 0
    }

    /// Whether `==` between them makes sense.
    pub fn is_comparable_with(self, other: Self) -> bool {
        [self, other].iter().any(|ty| [Self::ANY, Self::NEVER].contains(ty))
            || self.overlaps(other)
            || (self.overlaps(Self::BOOLEAN) && other.overlaps(Self::BOOLEAN))
            || (self.functions.is_some() && other.functions.is_some())
    }
}

/// A table that stores each distinct item once.
struct Interner<T> {
    items: Arena<T>,
    ids: HashMap<T, Id<T>>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Arena::default(), ids: HashMap::new() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    fn add(&mut self, item: T) -> Id<T> {
        *self.ids.entry(item).or_insert_with_key(|item| self.items.add(item.clone()))
    }
}

/// The interned function types and unions, with the checker's fuel.
pub struct TypeTable {
    functions: Interner<Function>,
    unions: Interner<Union>,
    comparisons: HashMap<(Id<Function>, Id<Function>), bool>,
    /// How much more work checking may take. Once it is 0, answers are quick and mean nothing.
    fuel: usize,
}

impl TypeTable {
    /// An empty table for a text of this size. Its fuel grows linearly with the text.
    pub fn for_text(bytes: usize) -> Self {
        let functions = Interner::default();
        let unions = Interner::default();
        Self { functions, unions, comparisons: HashMap::new(), fuel: 10_000_000 + 4 * bytes }
    }

    pub fn spend_fuel(&mut self, work: usize) {
        self.fuel = self.fuel.saturating_sub(work);
    }

    pub fn is_out_of_fuel(&self) -> bool {
        self.fuel == 0
    }

    pub fn function(&mut self, signatures: impl IntoIterator<Item = Signature>) -> Type {
        let function = self.functions.add(signatures.into_iter().collect());
        Type { bases: 0, functions: Some(self.unions.add([function].into())) }
    }

    /// The functions that a value may be, unless it may be anything else.
    pub fn as_functions(&mut self, ty: Type) -> Option<Vec<Function>> {
        self.spend_fuel(self.members(ty).len());
        let functions = self.members(ty).iter().map(|id| self.functions.items[*id].clone());
        (ty.bases == 0).then(|| functions.collect())
    }

    fn members(&self, ty: Type) -> &[Id<Function>] {
        ty.functions.map_or(&[], |union| &self.unions.items[union])
    }

    pub fn union(&mut self, types: &[Type]) -> Type {
        let bases = types.iter().fold(0, |bases, ty| bases | ty.bases);
        let mut unions = types.iter().filter_map(|ty| ty.functions);
        let first = unions.next().filter(|_| bases != Type::ANY.bases);
        if first.is_none() || unions.all(|union| Some(union) == first) || self.is_out_of_fuel() {
            return Type { bases, functions: first };
        }
        let mut members: Vec<_> = types.iter().flat_map(|ty| self.members(*ty)).copied().collect();
        self.spend_fuel(members.len());
        members.sort_by_key(|member| member.index());
        members.dedup();
        Type { bases, functions: Some(self.unions.add(members.into())) }
    }

    /// Whether every value of `narrow` is one of `wide`.
    pub fn is_supertype(&mut self, wide: Type, narrow: Type) -> bool {
        if wide == Type::ANY || narrow.bases & !wide.bases != 0 {
            return wide == Type::ANY;
        }
        let Some(narrow) = narrow.functions.filter(|union| Some(*union) != wide.functions) else {
            return true;
        };
        let Some(wide) = wide.functions else { return false };
        let wide = self.unions.items[wide].clone();
        let narrow = self.unions.items[narrow].clone();
        narrow
            .iter()
            .all(|narrow| wide.iter().any(|wide| self.is_function_supertype(*wide, *narrow)))
    }

    fn is_function_supertype(&mut self, wide: Id<Function>, narrow: Id<Function>) -> bool {
        self.spend_fuel(1);
        if wide == narrow || self.is_out_of_fuel() {
            return true;
        }
        if let Some(known) = self.comparisons.get(&(wide, narrow)) {
            return *known;
        }
        let wanted = self.functions.items[wide].clone();
        let offered = self.functions.items[narrow].clone();
        let answer = wanted.iter().all(|wanted| {
            offered.iter().any(|offered| {
                self.accepts(offered, &wanted.parameters)
                    && self.is_supertype(wanted.result, offered.result)
            })
        });
        self.spend_fuel(8);
        self.comparisons.insert((wide, narrow), answer);
        answer
    }

    pub fn accepts(&mut self, signature: &Signature, arguments: &[Type]) -> bool {
        let mut pairs = signature.parameters.iter().zip(arguments);
        signature.parameters.len() == arguments.len()
            && pairs.all(|(parameter, argument)| {
                self.spend_fuel(usize::from(arguments.len() > 2));
                self.is_supertype(*parameter, *argument)
            })
    }

    /// The type of a call's result, if the function takes these arguments.
    pub fn result(&mut self, function: &[Signature], arguments: &[Type]) -> Option<Type> {
        let signature = function.iter().find(|signature| self.accepts(signature, arguments))?;
        let is_a_guess = function.len() > 1 && arguments.contains(&Type::NEVER);
        Some(if is_a_guess { Type::NEVER } else { signature.result })
    }

    /// Formats a type as a program writes it, shortened.
    pub fn text(&self, ty: Type) -> String {
        let mut text = String::new();
        self.write(ty, &mut text);
        if text.len() > LONGEST {
            text.truncate(LONGEST);
            text.push('…');
        }
        text
    }

    fn write(&self, ty: Type, text: &mut String) {
        let mut bases = ty.bases;
        let mut separator = "";
        for (name, named) in Type::NAMED {
            if named.bases & !bases == 0 {
                bases &= !named.bases;
                text.extend([std::mem::replace(&mut separator, " | "), name]);
            }
        }
        let members = self.members(ty);
        let is_alone = ty.bases == 0 && members.len() == 1;
        for member in members.iter().take(LONGEST) {
            *text += std::mem::replace(&mut separator, " | ");
            *text += if is_alone { "" } else { "(" };
            for (index, signature) in self.functions.items[*member].iter().enumerate() {
                *text += if index == 0 { "" } else { " & " };
                self.write_signature(signature, text);
            }
            *text += if is_alone { "" } else { ")" };
        }
    }

    fn write_signature(&self, signature: &Signature, text: &mut String) {
        if text.len() > LONGEST {
            return;
        }
        *text += "Fn(";
        for (index, parameter) in signature.parameters.iter().take(LONGEST).enumerate() {
            *text += if index == 0 { "" } else { ", " };
            self.write(*parameter, text);
        }
        *text += ")";
        if signature.result != Type::UNIT {
            *text += " -> ";
            self.write(signature.result, text);
        }
    }
}
