//! The semantic equations, with angles in degrees.

crate::companions::schema::schemas! {
    PROGRAM "P": [] => "P⟦[cs]⟧ = Cs⟦cs⟧ (90°, 0, 0)";
    MOVE "MOVE": [] => "C⟦MOVE k⟧ (α, x, y) = (α, x + k cos α, y + k sin α)";
    TURN "TURN": [] => "C⟦TURN d⟧ (α, x, y) = (α + d, x, y)";
    PEN_UP "PENUP": [] => "C⟦PENUP⟧ (α, x, y) = (α, x, y)";
    PEN_DOWN "PENDOWN": [] => "C⟦PENDOWN⟧ (α, x, y) = (α, x, y)";
}
