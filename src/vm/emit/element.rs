//! Reading and writing the cells of arrays.

use super::operand::Storage;
use super::{Emitter, Operand};
use crate::check::NodeId;
use crate::language::Shape;
use crate::vm::op::{ArrayId, Op, Reg};

impl Emitter<'_> {
    /// Emits a read of an array's element, whose indexes are the top operands.
    pub(super) fn load_element(&mut self, id: ArrayId) {
        if let Some(storage) = self.pop_constant_cell(id) {
            return self.load(storage);
        }
        let array = self.code.arrays[id.0 as usize];
        let is_local = array.is_local;
        let start = array.start as u32;
        match (array.shape, small_grid(array.shape)) {
            (Shape::Row(length), _) => {
                let (index, plus) = self.pop_index();
                self.compute(|to| Op::LoadRow { to, index, plus, is_local, start, length });
            }
            (_, Some((rows, columns))) => {
                let (row, column) = self.pop_pair();
                self.compute(|to| Op::LoadGrid { to, row, column, is_local, start, rows, columns });
            }
            _ => {
                self.locate(id);
                let place = self.pop();
                self.compute(|to| Op::LoadAt { to, place });
            }
        }
    }

    pub(super) fn set_element(&mut self, id: ArrayId, indexes: &[NodeId], value: NodeId) {
        for index in indexes {
            self.expression(*index);
        }
        if let Some(storage) = self.pop_constant_cell(id) {
            self.expression(value);
            return self.store(storage);
        }
        let array = self.code.arrays[id.0 as usize];
        let is_local = array.is_local;
        let start = array.start as u32;
        // The indexes are checked before the value, unless no one can tell.
        let can_wait = self.is_fused() && self.is_pure(value);
        let op = match (array.shape, small_grid(array.shape)) {
            (Shape::Row(length), _) if can_wait => {
                self.expression(value);
                let from = self.pop();
                let (index, plus) = self.pop_index();
                Op::StoreRow { from, index, plus, is_local, start, length }
            }
            (_, Some((rows, columns))) if can_wait => {
                self.expression(value);
                let from = self.pop();
                let (row, column) = self.pop_pair();
                Op::StoreGrid { from, row, column, is_local, start, rows, columns }
            }
            _ => {
                self.locate(id);
                self.expression(value);
                let (place, from) = self.pop_pair();
                Op::StoreAt { from, place, is_local }
            }
        };
        self.push(op);
    }

    /// Pops the indexes and returns the element's storage, if they are constants in range.
    fn pop_constant_cell(&mut self, id: ArrayId) -> Option<Storage> {
        let array = self.code.arrays[id.0 as usize];
        let first = self.operands.len() - array.shape.dimensions();
        let mut indexes = [0; 2];
        for (index, operand) in indexes.iter_mut().zip(&self.operands[first..]) {
            let Operand::Constant(value) = operand else { return None };
            *index = *value;
        }
        let start = array.start.saturating_add(array.shape.offset(&indexes)?);
        self.operands.truncate(first);
        Some(self.cell_storage(array.is_local, start))
    }

    fn pop_index(&mut self) -> (Reg, i16) {
        if let Operand::Sum(register, plus) = self.peek(0)
            && let Ok(plus) = i16::try_from(plus)
        {
            self.operands.pop();
            return (register, plus);
        }
        (self.pop(), 0)
    }

    fn locate(&mut self, array: ArrayId) {
        let (row, column) = match self.code.arrays[array.0 as usize].shape {
            Shape::Grid(..) => self.pop_pair(),
            _ => (self.code.layout.zero(), self.pop()),
        };
        self.compute(|to| Op::Locate { to, row, column, array });
    }
}

fn small_grid(shape: Shape) -> Option<(u16, u16)> {
    let Shape::Grid(rows, columns) = shape else { return None };
    Some((rows.try_into().ok()?, columns.try_into().ok()?))
}
