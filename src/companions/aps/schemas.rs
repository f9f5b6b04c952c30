//! The evaluation rules, in short. A closure is its code and its ρ, and the output ω only appears
//! in the rule that changes it.

crate::companions::schema::schemas! {
    PROG "PROG": ["∅, ∅ ⊢ bk ⇝ σ"] => "⊢ bk ⇝ σ";
    BLOCK "BLOCK": ["ρ, σ ⊢ cs; ε ⇝ σ′"] => "ρ, σ ⊢ [cs] ⇝ σ′";
    DECS "DECS": ["ρ, σ ⊢ d ⇝ ρ′, σ′", "ρ′, σ′ ⊢ cs ⇝ σ″"] => "ρ, σ ⊢ d; cs ⇝ σ″";
    STATS "STATS": ["ρ, σ ⊢ s ⇝ σ′", "ρ, σ′ ⊢ cs ⇝ σ″"] => "ρ, σ ⊢ s; cs ⇝ σ″";
    END "END": [] => "ρ, σ ⊢ ε ⇝ σ";

    CONST "CONST": ["ρ, σ ⊢ e ⇝ v"] => "ρ, σ ⊢ CONST x t e ⇝ ρ[x = v], σ";
    VAR "VAR": ["a ∉ dom(σ)"] => "ρ, σ ⊢ VAR x t ⇝ ρ[x = inA(a)], σ[a = any]";
    FUN "FUN": [] => "ρ, σ ⊢ FUN f t [xᵢ] e ⇝ ρ[f = inF([xᵢ] e, ρ)], σ";
    FUNREC "FUNREC": [] => "ρ, σ ⊢ FUN REC f t [xᵢ] e ⇝ ρ[f = inFR([xᵢ] e, ρ)], σ";
    PROC "PROC": [] => "ρ, σ ⊢ PROC p [xᵢ] bk ⇝ ρ[p = inP([xᵢ] bk, ρ)], σ";
    PROCREC "PROCREC": [] => "ρ, σ ⊢ PROC REC p [xᵢ] bk ⇝ ρ[p = inPR([xᵢ] bk, ρ)], σ";

    ECHO "ECHO": ["ρ, σ ⊢ e ⇝ n"] => "ρ, σ, ω ⊢ ECHO e ⇝ σ, n·ω";
    SET "SET": ["ρ(x) = inA(a)", "ρ, σ ⊢ e ⇝ v"] => "ρ, σ ⊢ SET x e ⇝ σ[a := v]";
    FIRST_BLOCK "IF1": ["ρ, σ ⊢ e ⇝ true", "ρ, σ ⊢ bk₁ ⇝ σ′"] => "ρ, σ ⊢ IF e bk₁ bk₂ ⇝ σ′/ρ";
    SECOND_BLOCK "IF0": ["ρ, σ ⊢ e ⇝ false", "ρ, σ ⊢ bk₂ ⇝ σ′"] => "ρ, σ ⊢ IF e bk₁ bk₂ ⇝ σ′/ρ";
    LOOP_AGAIN "LOOP1": ["ρ, σ ⊢ e ⇝ true", "ρ, σ ⊢ bk ⇝ σ′", "ρ, σ′/ρ ⊢ WHILE e bk ⇝ σ″"]
        => "ρ, σ ⊢ WHILE e bk ⇝ σ″";
    LOOP_ENDS "LOOP0": ["ρ, σ ⊢ e ⇝ false"] => "ρ, σ ⊢ WHILE e bk ⇝ σ";
    CALL "CALL": ["ρ(p) = inP([xᵢ] bk, ρ′)", "ρ, σ ⊢ eᵢ ⇝ vᵢ", "ρ′[xᵢ = vᵢ], σ ⊢ bk ⇝ σ′"]
        => "ρ, σ ⊢ CALL p e₁ … eₙ ⇝ σ′/ρ";
    CALLR "CALLR":
        ["ρ(p) = φ = inPR([xᵢ] bk, ρ′)", "ρ, σ ⊢ eᵢ ⇝ vᵢ", "ρ′[xᵢ = vᵢ][p = φ], σ ⊢ bk ⇝ σ′"]
        => "ρ, σ ⊢ CALL p e₁ … eₙ ⇝ σ′/ρ";

    NUM "NUM": [] => "ρ, σ ⊢ n ⇝ inN(n)";
    TRUE "TRUE": [] => "ρ, σ ⊢ true ⇝ inN(1)";
    FALSE "FALSE": [] => "ρ, σ ⊢ false ⇝ inN(0)";
    VARIABLE "ID1": ["ρ(x) = inA(a)"] => "ρ, σ ⊢ x ⇝ σ(a)";
    CONSTANT "ID2": ["ρ(x) = v", "v ≠ inA(a)"] => "ρ, σ ⊢ x ⇝ v";
    PRIM "PRIM": ["ρ, σ ⊢ eᵢ ⇝ nᵢ", "π(x)(n₁, …, nₖ) = n"] => "ρ, σ ⊢ (x e₁ … eₖ) ⇝ n";
    FIRST_BRANCH "IF1": ["ρ, σ ⊢ e₁ ⇝ true", "ρ, σ ⊢ e₂ ⇝ v"] => "ρ, σ ⊢ (if e₁ e₂ e₃) ⇝ v";
    SECOND_BRANCH "IF0": ["ρ, σ ⊢ e₁ ⇝ false", "ρ, σ ⊢ e₃ ⇝ v"] => "ρ, σ ⊢ (if e₁ e₂ e₃) ⇝ v";
    ABS "ABS": [] => "ρ, σ ⊢ [xᵢ] e ⇝ inF([xᵢ] e, ρ)";
    APP "APP": ["ρ, σ ⊢ e ⇝ inF([xᵢ] e′, ρ′)", "ρ, σ ⊢ eᵢ ⇝ vᵢ", "ρ′[xᵢ = vᵢ], σ ⊢ e′ ⇝ v"]
        => "ρ, σ ⊢ (e e₁ … eₙ) ⇝ v";
    APPR "APPR":
        ["ρ, σ ⊢ e ⇝ φ = inFR([xᵢ] e′, ρ′)", "ρ, σ ⊢ eᵢ ⇝ vᵢ", "ρ′[xᵢ = vᵢ][f = φ], σ ⊢ e′ ⇝ v"]
        => "ρ, σ ⊢ (e e₁ … eₙ) ⇝ v";
}
