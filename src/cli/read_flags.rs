//! The flags that set a reader's modes.

use clap::{Args, ValueEnum};

use crate::symbology::{CheckCharacter, Eci, Protocol, ReadOptions, Russian};

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Reader modes")]
pub struct ReadFlags {
    /// PDF417: character set of bytes that no ECI marks, by name or ECI number [default: ISO-8859-1]
    #[arg(long, value_name = "SET", value_parser = Eci::of_charset)]
    charset: Option<Eci>,
    /// PDF417: how a scanner would frame what it sends
    #[arg(long, value_enum, default_value_t)]
    protocol: ProtocolFlag,
    /// PDF417: a scanner would send each Macro segment as it is read
    #[arg(long)]
    unbuffered: bool,
    /// Code 39: verify the check character, and keep it in the text or drop it
    #[arg(long, value_enum, value_name = "MODE")]
    check_character: Option<CheckFlag>,
    /// Code 39: read pairs such as +A as the rest of ASCII
    #[arg(long, conflicts_with_all = ["russian", "strict"])]
    full_ascii: bool,
    /// Code 39: a leading space joins a symbol to the next
    #[arg(long)]
    concatenate: bool,
    /// Code 39: report pairs of $ % + - . / apart from the data
    #[arg(long)]
    control_functions: bool,
    /// Code 39: when to read it as Code 39RU
    #[arg(long, value_enum, value_name = "WHEN", default_value_t)]
    russian: RussianFlag,
    /// Code 39RU: read EJ, IJ and JJ as Ё, Й and Ь
    #[arg(long)]
    strict: bool,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum ProtocolFlag {
    /// Extended where the symbol needs it, otherwise basic
    #[default]
    Auto,
    /// ]L0, as readers made to the first edition send
    FirstEdition,
    /// ]L1, with escapes for ECIs, Macro blocks and reserved codewords
    Extended,
    /// ]L2, the bytes alone
    Basic,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum CheckFlag {
    Keep,
    Drop,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum RussianFlag {
    /// When the symbol starts with --
    #[default]
    Auto,
    Always,
    Never,
}

impl ReadFlags {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            charset: self.charset,
            protocol: match self.protocol {
                ProtocolFlag::Auto => Protocol::Automatic,
                ProtocolFlag::FirstEdition => Protocol::FirstEdition,
                ProtocolFlag::Extended => Protocol::Extended,
                ProtocolFlag::Basic => Protocol::Basic,
            },
            unbuffered: self.unbuffered,
            check: match self.check_character {
                None => CheckCharacter::Off,
                Some(CheckFlag::Keep) => CheckCharacter::Keep,
                Some(CheckFlag::Drop) => CheckCharacter::Drop,
            },
            full_ascii: self.full_ascii,
            concatenation: self.concatenate,
            control_functions: self.control_functions,
            russian: match self.russian {
                RussianFlag::Auto => Russian::Automatic,
                RussianFlag::Always => Russian::Always,
                RussianFlag::Never => Russian::Never,
            },
            strict: self.strict,
        }
    }
}
