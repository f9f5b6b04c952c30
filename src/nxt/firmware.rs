//! Facts of the standard NXT firmware (1.28), shared by the writers and the virtual brick.

/// The size of the one pool that holds every variable, every message and the firmware's tables
/// about them.
pub const POOL_BYTES: usize = 32_768;
/// The flash left for files on an empty brick.
pub const FLASH_BYTES: usize = 122_112;
pub const MAX_CODE_WORDS: usize = 65_535;
/// The most clumps in a file. Clump number 255 means "none", and a count of 255 is refused too.
pub const MAX_CLUMPS: usize = 254;
/// The most bytes before a file's code, since the loader adds them up in 16 bits.
pub const MAX_TABLE_BYTES: usize = 65_534;
pub const MAX_JUMP_WORDS: usize = 32_767;

/// What the pool spends on each clump.
pub const CLUMP_BYTES: usize = 28;
/// What the pool spends on describing each array and each waiting message.
pub const DOPE_VECTOR_BYTES: usize = 10;
/// How many dope vectors are added when none is free.
pub const DOPE_VECTOR_GROWTH: usize = 25;
/// The alignment of arrays in the pool, in bytes.
pub const ALIGNMENT: usize = 4;

/// The size of the longest message, with its final zero.
pub const MESSAGE_BYTES: usize = 59;
pub const MAILBOX_DEPTH: usize = 5;
/// The number of mailboxes: ten, then their ten response mailboxes.
pub const MAILBOXES: usize = 20;
pub const STATUS_EMPTY_MAILBOX: i32 = 64;
pub const STATUS_BAD_MAILBOX: i32 = -18;
pub const STATUS_BAD_SIZE: i32 = -19;

pub const SCREEN_WIDTH: usize = 100;
pub const SCREEN_HEIGHT: usize = 64;
pub const GLYPH_WIDTH: usize = 6;
pub const GLYPH_HEIGHT: usize = 8;
pub const SCREEN_LINES: usize = SCREEN_HEIGHT / GLYPH_HEIGHT;
pub const SCREEN_COLUMNS: usize = SCREEN_WIDTH / GLYPH_WIDTH;

pub const SIGNATURE: &[u8; 14] = b"MindstormsNXT\0";
pub const FORMAT_VERSION: [u8; 2] = [0, 6];
pub const HEADER_BYTES: usize = 38;
/// An absent operand, the end of a list, or an array that has no storage yet.
pub const NONE: u16 = 0xFFFF;
/// The flag of a variable that starts at zero, and so has no value in the file.
pub const STARTS_AT_ZERO: u8 = 1;
pub const TYPE_ARRAY: u8 = 7;
pub const TYPE_CLUSTER: u8 = 8;

/// The size code, in an instruction's first word, which means that its size is in the next word.
pub const VARIABLE_SIZE: u16 = 0xE;
/// The flag, in an instruction's first word, which means that its first operand is a signed byte
/// added to its second.
pub const SHORT_FORM: u16 = 0x0800;
pub const SHORT_MOVE: u16 = 0;
pub const SHORT_CALL: u16 = 3;

/// How many dope vectors the firmware adds to a program's own when it starts.
pub fn spare_dope_vectors(count: usize) -> usize {
    (count / 2).min(200)
}

/// Declares an enum with the numbers that the firmware gives its variants.
macro_rules! numbered {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $code:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant = $code,)+
        }

        impl $name {
            pub fn from_code(code: u16) -> Option<Self> {
                match code {
                    $($code => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

numbered! {
    /// The integer types.
    Scalar {
        Byte = 1,
        SignedByte = 2,
        Word = 3,
        SignedWord = 4,
        Long = 5,
        SignedLong = 6,
    }
}

impl Scalar {
    pub fn bytes(self) -> usize {
        match self {
            Self::Byte | Self::SignedByte => 1,
            Self::Word | Self::SignedWord => 2,
            Self::Long | Self::SignedLong => 4,
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Self::SignedByte | Self::SignedWord | Self::SignedLong)
    }

    /// Truncates `value` to this type, giving what is read back after storing it.
    #[inline(always)]
    pub fn truncate(self, value: i32) -> i32 {
        match self {
            Self::Byte => value as u8 as i32,
            Self::SignedByte => value as i8 as i32,
            Self::Word => value as u16 as i32,
            Self::SignedWord => value as i16 as i32,
            Self::Long | Self::SignedLong => value,
        }
    }

    /// The smallest signed type that holds `value`, which is what `nbc` gives a literal.
    pub fn smallest_for(value: i32) -> Self {
        let mut narrow = [Self::SignedByte, Self::SignedWord].into_iter();
        narrow.find(|scalar| scalar.truncate(value) == value).unwrap_or(Self::SignedLong)
    }
}

numbered! {
    /// The instructions that the virtual brick knows.
    Opcode {
        Add = 0x00,
        Subtract = 0x01,
        Negate = 0x02,
        Multiply = 0x03,
        Divide = 0x04,
        Remainder = 0x05,
        And = 0x06,
        Or = 0x07,
        Xor = 0x08,
        Not = 0x09,
        Compare = 0x11,
        Test = 0x12,
        Index = 0x15,
        Replace = 0x16,
        Length = 0x17,
        Build = 0x18,
        Subset = 0x19,
        Fill = 0x1A,
        Move = 0x1B,
        Set = 0x1C,
        Digits = 0x1F,
        Join = 0x21,
        Jump = 0x25,
        BranchCompare = 0x26,
        BranchTest = 0x27,
        System = 0x28,
        Stop = 0x29,
        Exit = 0x2A,
        Call = 0x2E,
        Return = 0x2F,
        SetOutput = 0x31,
        GetOutput = 0x33,
        Wait = 0x34,
        Tick = 0x35,
    }
}

impl Opcode {
    pub fn has_variable_size(self) -> bool {
        matches!(self, Self::Build | Self::Join | Self::SetOutput)
    }
}

numbered! {
    Relation {
        Less = 0,
        Greater = 1,
        AtMost = 2,
        AtLeast = 3,
        Equal = 4,
        Different = 5,
    }
}

impl Relation {
    #[inline(always)]
    pub fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Self::Less => left < right,
            Self::Greater => left > right,
            Self::AtMost => left <= right,
            Self::AtLeast => left >= right,
            Self::Equal => left == right,
            Self::Different => left != right,
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::Greater => Self::AtMost,
            Self::AtMost => Self::Greater,
            Self::AtLeast => Self::Less,
            Self::Equal => Self::Different,
            Self::Different => Self::Equal,
        }
    }

    /// The same relation, with its sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal | Self::Different => self,
        }
    }
}

numbered! {
    /// The system calls that the virtual brick knows.
    Service {
        PlayTone = 10,
        DrawText = 13,
        DrawPoint = 14,
        WriteMessage = 26,
        ReadMessage = 27,
        KeepAwake = 31,
    }
}

numbered! {
    /// The properties of a motor port that the virtual brick knows.
    Output {
        Update = 0,
        Mode = 1,
        Power = 2,
        Count = 4,
        Limit = 5,
        RunState = 6,
        Regulation = 8,
        Rotation = 14,
    }
}

/// The values that a motor port's properties take.
pub mod motor {
    pub const PORTS: usize = 3;

    pub const UPDATE_MODE: i32 = 0x01;
    pub const UPDATE_POWER: i32 = 0x02;
    pub const UPDATE_LIMIT: i32 = 0x04;
    pub const RESET_COUNT: i32 = 0x08;
    pub const RESET_ROTATION: i32 = 0x40;

    pub const ON: i32 = 0x01;
    pub const BRAKE: i32 = 0x02;
    pub const REGULATED: i32 = 0x04;

    pub const IDLE: i32 = 0;
    pub const RUNNING: i32 = 0x20;

    pub const REGULATE_SPEED: i32 = 1;
}
