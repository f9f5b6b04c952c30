//! The inference rules. `s` is a state (x, y, d).

crate::companions::schema::schemas! {
    FROM "FROM": ["∅, s ⊢ I → s′"] => "from s I ⇒ s′";
    ARRIVE "⇒": ["∅, s ⊢ I → s′"] => "from s I ⇒ s′";
    STEP "STEP": [] => "Γ, s ⊢ step → move s Step";
    STEPS "STEP n": ["Γ, s ⊢ repeat n times step done → s′"] => "Γ, s ⊢ step n → s′";
    TURN_LEFT "TURN LEFT": [] => "Γ, s ⊢ turn left → move s TurnLeft";
    TURN_RIGHT "TURN RIGHT": [] => "Γ, s ⊢ turn right → move s TurnRight";
    REPEAT_ENDS "REPEAT 0": [] => "Γ, s ⊢ repeat 0 times I done → s";
    REPEAT "REPEAT n": ["Γ, s ⊢ I → s′", "Γ, s′ ⊢ repeat n−1 times I done → s″"]
        => "Γ, s ⊢ repeat n times I done → s″";
    WHEN_TRUE "WHEN ⊤": ["s ⊢ C ⇝ ⊤", "Γ, s ⊢ I → s′"] => "Γ, s ⊢ when C do I done → s′";
    WHEN_FALSE "WHEN ⊥": ["s ⊢ C ⇝ ⊥"] => "Γ, s ⊢ when C do I done → s";
    WITH "WITH": ["Γ[id ↦ ⟨I₁, Γ⟩], s ⊢ I₂ → s′"] => "Γ, s ⊢ with id = I₁ do I₂ done → s′";
    CALL "ID": ["Γ(id) = ⟨I, Γ′⟩", "Γ′, s ⊢ I → s′"] => "Γ, s ⊢ id → s′";
}
