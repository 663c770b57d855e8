//! Walking 64 lanes at once, one in each byte of an AVX-512 register.
//!
//! The walk of eight lanes is bound by its three memory accesses a byte. This one keeps the whole
//! table in registers, compressed as the plan's `comb` module describes.

use core::arch::x86_64::*;

pub(super) const LANES: usize = 64;

/// Bytes of each lane that are turned around and walked at a time.
pub(super) const TILE: usize = 16;

/// The row that stands for "no token ended here".
const NO_ROW: i8 = -1;

/// A compressed table.
pub(super) type Comb = [[u8; 256]; 8];

/// Marks `block`, whose length is a multiple of `LANES`, and returns the last row of each lane.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
pub(super) fn walk(comb: &Comb, block: &[u8], marks: &mut [u8]) -> [u8; LANES] {
    let length = block.len() / LANES;
    let (whole, rest) = (length - length % TILE, length % TILE);
    let mut rows = _mm512_setzero_si512();
    for offset in (0..whole).step_by(TILE) {
        rows = walk_tile(
            comb,
            rows,
            &block[offset..],
            &mut marks[offset..],
            length,
            TILE,
        );
    }
    if rest > 0 {
        let (mut bytes, mut tile) = ([[0; TILE]; LANES], [[0; TILE]; LANES]);
        for (bytes, lane) in bytes.iter_mut().zip(block.chunks(length)) {
            bytes[..rest].copy_from_slice(&lane[whole..]);
        }
        rows = walk_tile(
            comb,
            rows,
            bytes.as_flattened(),
            tile.as_flattened_mut(),
            TILE,
            rest,
        );
        for (tile, lane) in tile.iter().zip(marks.chunks_mut(length)) {
            lane[whole..].copy_from_slice(&tile[..rest]);
        }
    }
    let mut ends = [0; LANES];
    // SAFETY: the store covers the 64 bytes of `ends`, at any alignment.
    unsafe { _mm512_storeu_si512(ends.as_mut_ptr().cast(), rows) };
    ends
}

/// Takes `steps` bytes in each of the lanes, which start `stride` bytes apart.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
fn walk_tile(
    comb: &Comb,
    mut rows: __m512i,
    bytes: &[u8],
    marks: &mut [u8],
    stride: usize,
    steps: usize,
) -> __m512i {
    let [
        classes,
        by_class,
        bases,
        sets,
        defaults,
        row_marks,
        owners,
        targets,
    ] = comb;
    let mut tile = transpose(load_tile(bytes, stride));
    for step in tile.iter_mut().take(steps) {
        let (class, is_ascii) = (look_up(classes, *step), !_mm512_movepi8_mask(*step));
        let slot = _mm512_add_epi8(look_up(bases, rows), class);
        let has_edge = _mm512_cmpeq_epi8_mask(look_up(owners, slot), rows);
        let has_default =
            _mm512_test_epi8_mask(look_up(sets, rows), look_up_half(by_class, 0, class));
        let restart = _mm512_maskz_mov_epi8(is_ascii, look_up_half(by_class, 1, class));
        let otherwise = _mm512_mask_blend_epi8(has_default, restart, look_up(defaults, rows));
        *step = _mm512_mask_blend_epi8(
            is_ascii & !(has_edge | has_default),
            _mm512_set1_epi8(NO_ROW),
            rows,
        );
        rows = _mm512_mask_blend_epi8(has_edge, otherwise, look_up(targets, slot));
    }
    for ended in &mut tile {
        *ended = look_up(row_marks, *ended);
    }
    store_tile(transpose(tile), marks, stride);
    rows
}

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
#[inline]
fn look_up(table: &[u8; 256], indices: __m512i) -> __m512i {
    _mm512_mask_blend_epi8(
        _mm512_movepi8_mask(indices),
        look_up_half(table, 0, indices),
        look_up_half(table, 1, indices),
    )
}

/// Looks the low seven bits of each index up in half of `table`.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
#[inline]
fn look_up_half(table: &[u8; 256], half: usize, indices: __m512i) -> __m512i {
    let quarters = table.as_chunks::<64>().0;
    // SAFETY: the load covers one array of 64 bytes, at any alignment.
    let quarter = |index: usize| unsafe { _mm512_loadu_si512(quarters[index].as_ptr().cast()) };
    _mm512_permutex2var_epi8(quarter(2 * half), indices, quarter(2 * half + 1))
}

/// Whether a tile of all lanes lies within `length` bytes.
fn fits(length: usize, stride: usize) -> bool {
    stride
        .checked_mul(LANES - 1)
        .is_some_and(|last| last <= length && length - last >= TILE)
}

/// Register `n` gets lanes `n`, `n + 16`, `n + 32` and `n + 48`.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
#[inline]
fn load_tile(bytes: &[u8], stride: usize) -> [__m512i; TILE] {
    assert!(fits(bytes.len(), stride));
    // SAFETY: `lane < LANES`, so by the assertion its 16 bytes are in `bytes`. Any alignment will do.
    let load = |lane: usize| unsafe { _mm_loadu_si128(bytes.as_ptr().add(lane * stride).cast()) };
    let mut tile = [_mm512_setzero_si512(); TILE];
    for (lane, four) in tile.iter_mut().enumerate() {
        let two = _mm512_inserti32x4::<1>(_mm512_zextsi128_si512(load(lane)), load(lane + TILE));
        *four = _mm512_inserti32x4::<3>(
            _mm512_inserti32x4::<2>(two, load(lane + 2 * TILE)),
            load(lane + 3 * TILE),
        );
    }
    tile
}

/// Undoes `load_tile`.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
#[inline]
fn store_tile(tile: [__m512i; TILE], marks: &mut [u8], stride: usize) {
    assert!(fits(marks.len(), stride));
    // SAFETY: `lane < LANES`, so by the assertion its 16 bytes are in `marks`. Any alignment will do.
    let mut store = |lane: usize, quarter| unsafe {
        _mm_storeu_si128(marks.as_mut_ptr().add(lane * stride).cast(), quarter)
    };
    for (lane, four) in tile.into_iter().enumerate() {
        store(lane, _mm512_castsi512_si128(four));
        store(lane + TILE, _mm512_extracti32x4_epi32::<1>(four));
        store(lane + 2 * TILE, _mm512_extracti32x4_epi32::<2>(four));
        store(lane + 3 * TILE, _mm512_extracti32x4_epi32::<3>(four));
    }
}

/// In each quarter, swaps byte `i` of register `j` with byte `j` of register `i`. Four perfect
/// shuffles of 256 items do that.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
#[inline]
fn transpose(mut tile: [__m512i; TILE]) -> [__m512i; TILE] {
    for _ in 0..4 {
        let before = tile;
        for index in 0..TILE / 2 {
            tile[2 * index] = _mm512_unpacklo_epi8(before[index], before[index + TILE / 2]);
            tile[2 * index + 1] = _mm512_unpackhi_epi8(before[index], before[index + TILE / 2]);
        }
    }
    tile
}
