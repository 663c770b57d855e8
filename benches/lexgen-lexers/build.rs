fn main() {
    bench_common::Flavor::LEXGEN.write_modules();
    bench_common::Flavor::TABLE.write_modules();
}
