/// The value of a Rust integer literal, whose type suffix is ignored.
fn parse_integer(literal: &str) -> Option<u64> {
    let (radix, digits) = match literal.as_bytes() {
        [b'0', b'x', digits @ ..] => (16, digits),
        [b'0', b'o', digits @ ..] => (8, digits),
        [b'0', b'b', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    digits
        .iter()
        .filter(|&&byte| byte != b'_')
        .map_while(|&byte| char::from(byte).to_digit(radix))
        .try_fold(0_u64, |value, digit| {
            value.checked_mul(radix.into())?.checked_add(digit.into())
        })
}
