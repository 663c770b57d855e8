//! The numbers of the table formats, for the side that writes them.
//!
//! The formats are described once, in the module of this name in `lexgen-runtime`, which reads
//! them. Neither crate may depend on the other, so a test there decodes what is encoded here.
//!
//! Stages before the plan need a few of the numbers, so those stand elsewhere: the bits of
//! `anchors::Anchors`, `form::NO_CHARACTER`, and the limits on back-references in `limits`.

pub(crate) mod action {
    pub(crate) const USE_TABLES: u16 = u16::MAX;
    pub(crate) const SKIP: u16 = u16::MAX - 1;
    pub(crate) const UNEXPECTED_TEXT: u16 = u16::MAX - 2;
}

pub(crate) mod state {
    pub(crate) const SIZE: usize = 16;

    pub(crate) const ROW_STARTS: usize = 0;
    pub(crate) const FIRST_OWN_CLASS: usize = 8;
    pub(crate) const OWN_CLASSES: usize = 9;
    pub(crate) const FLAGS: usize = 10;
    pub(crate) const ACCELERATION: usize = 11;
    pub(crate) const ACCEPTED: usize = 12;

    pub(crate) const ACCEPTS: u8 = 1;
    pub(crate) const MAY_ACCEPT: u8 = 2;
    pub(crate) const HAS_EDGES: u8 = 4;
    pub(crate) const CAN_FAIL_LATE: u8 = 8;
    pub(crate) const HAS_CUTS: u8 = 16;
}

pub(crate) mod candidate {
    pub(crate) const SIZE: usize = 8;

    pub(crate) const ACTION: usize = 0;
    pub(crate) const FOLLOWED_BY: usize = 2;
    pub(crate) const NOT_FOLLOWED_BY: usize = 4;
    pub(crate) const ANCHORS: usize = 6;
    pub(crate) const FLAGS: usize = 7;

    pub(crate) const IS_LAST: u8 = 1;
    pub(crate) const IS_CUT: u8 = 2;
}

pub(crate) mod loop_exit {
    pub(crate) const RANGES: usize = 4;
}

pub(crate) mod look_behind {
    pub(crate) const DECODE: u16 = u16::MAX;
}

pub(crate) mod keyword {
    pub(crate) const KEY_SIZE: usize = 16;
    pub(crate) const CASE_BIT: u8 = 0x20;
}

pub(crate) mod one_byte_token {
    pub(crate) const ENTRIES: usize = 256;
    pub(crate) const GROUPS: usize = u16::BITS as usize;
}

pub(crate) mod character_set {
    pub(crate) const BLOCK: usize = 64;
    pub(crate) const BLOCKS: usize = 1024;
}

pub(crate) mod mark {
    pub(crate) const NONE: u8 = 0;
    pub(crate) const UNKNOWN: u8 = 2;
    pub(crate) const FIRST_ACTION: u16 = 3;
    pub(crate) const COUNT: usize = 256;
}

pub(crate) mod lane_table {
    pub(crate) const UNKNOWN_ROW: u8 = 0;
    pub(crate) const ROW_SHIFT: u32 = 8;
}

pub(crate) mod row_displacement {
    pub(crate) const PARTS: usize = 8;
    pub(crate) const PART_SIZE: usize = 256;
    pub(crate) const MAX_CLASSES: usize = 128;
    pub(crate) const NO_ROW: u8 = u8::MAX;

    pub(crate) const CLASSES: usize = 0;
    pub(crate) const BY_CLASS: usize = 1;
    pub(crate) const DISPLACEMENTS: usize = 2;
    pub(crate) const DEFAULT_SETS: usize = 3;
    pub(crate) const DEFAULT_TARGETS: usize = 4;
    pub(crate) const MARKS: usize = 5;
    pub(crate) const OWNERS: usize = 6;
    pub(crate) const TARGETS: usize = 7;
}
