//! The problem codes. Scripts see their names in JSON, so a name never changes.

use super::Severity;

/// A problem code that a companion language defines.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct ForeignCode {
    pub name: &'static str,
    pub severity: Severity,
}

macro_rules! codes {
    ($($severity:ident { $($variant:ident $name:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($($variant,)*)*
            /// A code that a companion language defines.
            Foreign(&'static ForeignCode),
        }

        impl Code {
            /// All the codes of PILS itself.
            #[cfg(test)]
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$variant => $name,)*)*
                    Self::Foreign(code) => code.name,
                }
            }

            pub fn severity(self) -> Severity {
                match self {
                    $($(Self::$variant)|* => Severity::$severity,)*
                    Self::Foreign(code) => code.severity,
                }
            }
        }
    };
}

codes! {
    Error {
        UnexpectedCharacter "unexpected-character"
        TypographicCharacter "typographic-character"
        UnclosedComment "unclosed-comment"
        StrayCommentEnd "stray-comment-end"
        ForeignComment "foreign-comment"
        NameCharacters "name-characters"
        NameStartsWithDigit "name-starts-with-digit"
        NoText "no-text"
        NoDecimals "no-decimals"
        NumberTooLarge "number-too-large"
        KeywordCase "keyword-case"
        KeywordLanguage "keyword-language"
        KeywordSpelling "keyword-spelling"
        KeywordAsName "keyword-as-name"
        LessOrEqual "less-or-equal"
        GreaterOrEqual "greater-or-equal"
        NotEqual "not-equal"
        DoubleEquals "double-equals"
        ColonEquals "colon-equals"
        LogicalSymbol "logical-symbol"
        NegatedName "negated-name"
        SplitIndex "split-index"
        WrongBrackets "wrong-brackets"
        Braces "braces"
        ElseIf "else-if"
        ForeignInstruction "foreign-instruction"
        InitialValue "initial-value"
        Expected "expected"
        MissingWord "missing-word"
        MissingValue "missing-value"
        MissingSemicolon "missing-semicolon"
        StraySemicolon "stray-semicolon"
        MissingDone "missing-done"
        StrayDone "stray-done"
        StrayElse "stray-else"
        NestedWhen "nested-when"
        MissingNext "missing-next"
        MissingWhen "missing-when"
        MissingSet "missing-set"
        MissingCompute "missing-compute"
        SetNeedsTo "set-needs-to"
        SetsInput "sets-input"
        EmptyBlock "empty-block"
        OnlyReturn "only-return"
        MissingHeader "missing-header"
        MissingRules "missing-rules"
        MissingDefault "missing-default"
        AfterDefault "after-default"
        OutsideClause "outside-clause"
        MisplacedDeclaration "misplaced-declaration"
        MisplacedReturn "misplaced-return"
        ImportName "import-name"
        ImportInWorld "import-in-world"
        TooManyDimensions "too-many-dimensions"
        TooDeep "too-deep"
        TooManyProblems "too-many-problems"
        UnknownName "unknown-name"
        MisspeltName "misspelt-name"
        LocalInGuard "local-in-guard"
        UnknownFunction "unknown-function"
        NotAFunction "not-a-function"
        FunctionAsVariable "function-as-variable"
        DuplicateName "duplicate-name"
        ArenaType "arena-type"
        ArenaSize "arena-size"
        ArrayParameter "array-parameter"
        IndexCount "index-count"
        ArgumentCount "argument-count"
        TypeMismatch "type-mismatch"
        ConditionType "condition-type"
        ChainedComparison "chained-comparison"
        BareAlternative "bare-alternative"
        MissingCount "missing-count"
        ComparesTypes "compares-types"
        VoidValue "void-value"
        ReturnInVoid "return-in-void"
        ReturnNeedsValue "return-needs-value"
        SetsSquare "sets-square"
        TooMuchMemory "too-much-memory"
        UnreadableWorld "unreadable-world"
        WorldNeeded "world-needed"
        NotAWorld "not-a-world"
        NotAStrategy "not-a-strategy"
        Fault "fault"
    }
    Warning {
        MissingWorld "missing-world"
        NotTakesAll "not-takes-all"
        MixedAndOr "mixed-and-or"
        EmptyArray "empty-array"
        IndexOutside "index-outside"
        OutsideView "outside-view"
        DividesByZero "divides-by-zero"
        HugeLocals "huge-locals"
        ShadowedClause "shadowed-clause"
        AfterNext "after-next"
        EndlessLoop "endless-loop"
        LoopRunsOnce "loop-runs-once"
        CounterNotReset "counter-not-reset"
        NoNext "no-next"
        UnsetResult "unset-result"
        UnusedName "unused-name"
        NeverTrue "never-true"
        NoPlayer "no-player"
        ManyPlayers "many-players"
        ManyEnnemis "many-ennemis"
        BadSetting "bad-setting"
    }
}
