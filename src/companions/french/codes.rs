//! The problems that only this language has.

crate::companions::codes::codes! {
    Error {
        UNCLOSED "fr-unclosed"
        UNCLOSED_TEXT "fr-unclosed-text"
        FOREIGN "fr-foreign"
        ONE_PER_LINE "fr-one-per-line"
        LINE_START "fr-line-start"
        STRAY_SINON "fr-stray-sinon"
        CHAINED_COMPARISON "fr-chained-comparison"
        SINGLE_EQUALS "fr-single-equals"
        DOUBLE_SIGN "fr-double-sign"
        CALL_PARENTHESES "fr-call-parentheses"
        NAMED_FUNCTION "fr-named-function"
        BAD_NAME "fr-bad-name"
        UNKNOWN_TYPE "fr-unknown-type"
        DUPLICATE_PARAMETER "fr-duplicate-parameter"
        UNKNOWN_NAME "fr-unknown-name"
        SET_LATER "fr-set-later"
        MAYBE_UNSET "fr-maybe-unset"
        MIXED_NUMBERS "fr-mixed-numbers"
        OPERANDS "fr-operands"
        CONDITION "fr-condition"
        NOT_A_FUNCTION "fr-not-a-function"
        ARGUMENT_COUNT "fr-argument-count"
        ARGUMENT_TYPE "fr-argument-type"
        RETURN_TYPE "fr-return-type"
        MISSING_RETURN "fr-missing-return"
        TOO_INTRICATE "fr-too-intricate"
    }
    Warning {
        NO_EFFECT "fr-no-effect"
        NEVER_EQUAL "fr-never-equal"
    }
}
