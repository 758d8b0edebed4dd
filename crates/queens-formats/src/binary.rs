//! The binary format's header: eight magic bytes, then the version and n as little-endian `u32`s.
//!
//! The n columns follow, 0-based, in the same form. Every board has a header of its own, so files
//! can be joined end to end.

/// As in PNG, the first byte is not text and the last shows whether line ends were converted.
pub(crate) const MAGIC: [u8; 8] = *b"\x89QUEENS\n";
pub(crate) const VERSION: u32 = 1;
pub(crate) const HEADER_BYTES: usize = 16;

pub(crate) fn header(n: u32) -> [u8; HEADER_BYTES] {
    let mut header = [0; HEADER_BYTES];
    header[..8].copy_from_slice(&MAGIC);
    header[8..12].copy_from_slice(&VERSION.to_le_bytes());
    header[12..].copy_from_slice(&n.to_le_bytes());
    header
}
