//! Recognises compressed input by its first octets, and unpacks gzip and bzip2.

use std::fmt;
use std::io::{self, BufRead, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;

const GZIP: &str = "gzip";
const BZIP2: &str = "bzip2";

/// A compressed format. It displays as the format's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Compression {
    name: &'static str,
    /// A command that writes a file's content to standard output.
    pub(in crate::files) unpack: &'static str,
}

impl Compression {
    pub(super) fn of(start: &[u8]) -> Option<Self> {
        let (name, unpack) = match start {
            [0x1f, 0x8b, 8, ..] => (GZIP, "gzip -dc"),
            [0x1f, 0x9d, 0x89..=0x90, ..] => ("compress", "gzip -dc"),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => (BZIP2, "bzip2 -dc"),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => ("xz", "xz -dc"),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => ("zstd", "zstd -dc"),
            [0x04, 0x22, 0x4d, 0x18, ..] => ("lz4", "lz4 -dc"),
            [b'P', b'K', 3, 4, ..] => ("zip", "unzip -p"),
            [b'7', b'z', 0xbc, 0xaf, 0x27, 0x1c, ..] => ("7-Zip", "7z e -so"),
            _ => return None,
        };
        Some(Self { name, unpack })
    }

    pub(super) fn can_be_unpacked(self) -> bool {
        [GZIP, BZIP2].contains(&self.name)
    }
}

impl fmt::Display for Compression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The compressed data are at fault, and not the device that they are read from.
#[derive(Debug, thiserror::Error)]
#[error("the {compression} data cannot be unpacked")]
pub(super) struct UnpackError {
    pub compression: Compression,
    pub is_cut: bool,
}

/// The content of gzip or bzip2 input. That may be several members, with zeros or line ends after
/// any of them, as tapes and downloads leave.
pub(super) struct Unpacked<R> {
    compression: Compression,
    /// None at the end of the input.
    member: Option<Member<R>>,
}

enum Member<R> {
    Gzip(Box<GzDecoder<R>>),
    Bzip2(BzDecoder<R>),
}

impl<R: BufRead> Unpacked<R> {
    pub(super) fn new(compression: Compression, input: R) -> Self {
        let member = Some(match compression.name {
            GZIP => Member::Gzip(Box::new(GzDecoder::new(input))),
            _ => Member::Bzip2(BzDecoder::new(input)),
        });
        Self {
            compression,
            member,
        }
    }

    fn start_next_member(&mut self) -> io::Result<()> {
        let mut input = match self.member.take() {
            Some(Member::Gzip(member)) => member.into_inner(),
            Some(Member::Bzip2(member)) => member.into_inner(),
            None => return Ok(()),
        };
        loop {
            let rest = input.fill_buf()?;
            if rest.is_empty() {
                return Ok(());
            }
            let is_padding = |octet: &&u8| b"\0\r\n".contains(octet);
            match rest.iter().take_while(is_padding).count() {
                0 => break,
                padding => input.consume(padding),
            }
        }
        *self = Self::new(self.compression, input);
        Ok(())
    }
}

impl<R: BufRead> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let outcome = match &mut self.member {
                Some(Member::Gzip(member)) => member.read(buffer),
                Some(Member::Bzip2(member)) => member.read(buffer),
                None => return Ok(0),
            };
            match outcome {
                Ok(0) if !buffer.is_empty() => self.start_next_member()?,
                Err(error) if error.raw_os_error().is_none() => {
                    return Err(io::Error::other(UnpackError {
                        compression: self.compression,
                        is_cut: error.kind() == io::ErrorKind::UnexpectedEof,
                    }));
                }
                outcome => return outcome,
            }
        }
    }
}
