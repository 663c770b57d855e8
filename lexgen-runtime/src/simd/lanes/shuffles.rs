//! For each choice among eight items, the byte shuffle that moves the chosen ones to the front.

/// For items of one byte.
pub(super) static BYTES: [[u8; 8]; 256] = shuffles();

/// For items of two bytes.
pub(super) static PAIRS: [[u8; 16]; 256] = shuffles();

const fn shuffles<const WIDTH: usize>() -> [[u8; WIDTH]; 256] {
    let mut shuffles = [[0; WIDTH]; 256];
    let mut choice = 0;
    while choice < 256 {
        let (mut from, mut to) = (0, 0);
        while from < WIDTH {
            if choice >> (from * 8 / WIDTH) & 1 == 1 {
                shuffles[choice][to] = from as u8;
                to += 1;
            }
            from += 1;
        }
        choice += 1;
    }
    shuffles
}
