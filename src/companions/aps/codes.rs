//! The problems that only APS has.

crate::companions::codes::codes! {
    Error {
        PROGRAM "aps-program"
        UNCLOSED "aps-unclosed"
        MISSING_SEMICOLON "aps-missing-semicolon"
        STRAY_SEMICOLON "aps-stray-semicolon"
        LAST_COMMAND "aps-last-command"
        MISSING_ELSE "aps-missing-else"
        TWO_IFS "aps-two-ifs"
        OPERATOR "aps-operator"
        MISSING_PARENTHESES "aps-missing-parentheses"
        NO_ARGUMENTS "aps-no-arguments"
        KEYWORD_AS_NAME "aps-keyword-as-name"
        LATER_LEVEL "aps-later-level"
        UNKNOWN_NAME "aps-unknown-name"
        NEEDS_REC "aps-needs-rec"
        TYPE_MISMATCH "aps-type-mismatch"
        BRANCHES "aps-branches"
        NOT_A_FUNCTION "aps-not-a-function"
        ARGUMENT_COUNT "aps-argument-count"
        APPLIES_PROCEDURE "aps-applies-procedure"
        NOT_A_PROCEDURE "aps-not-a-procedure"
        NOT_A_VARIABLE "aps-not-a-variable"
        VARIABLE_TYPE "aps-variable-type"
    }
    Warning {
        UNSET "aps-unset"
    }
}
