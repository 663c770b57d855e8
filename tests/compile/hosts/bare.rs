//! A final artifact with neither `std` nor an allocator.

#![no_std]

use lexgen_runtime::Lexer;

include!("lexers.rs");

#[unsafe(no_mangle)]
pub extern "C" fn count() -> usize {
    Rich::lexer("let x").count() + Bytes::<u32>::lexer(b"\xFF").count()
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
