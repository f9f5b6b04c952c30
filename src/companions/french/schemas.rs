//! What each instruction does to the operand stack, whose top is on the right.

crate::companions::schema::schemas! {
    PUSH "EPL": [] => "…  →  … v";
    POP "DPL": [] => "… v  →  …";
    LOAD "CHR": [] => "…  →  … frame[i]";
    STORE "STK": [] => "… v  →  …        frame[i] := v";
    PRIMITIVE "PRM": [] => "…  →  … p";
    CLOSE "CLT": [] => "… v₁ … vₙ  →  … ⟨routine, v₁ … vₙ⟩";
    JUMP "STI": [] => "…  →  …";
    JUMP_IF_TRUE "STV": [] => "… b  →  …";
    JUMP_IF_FALSE "STF": [] => "… b  →  …";
    APPLY "APP": [] => "… a₁ … aₙ f  →  … f(a₁, …, aₙ)";
    RETURN "RET": [] => "… v  →  … v";
}
