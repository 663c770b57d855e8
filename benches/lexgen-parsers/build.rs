fn main() {
    bench_common::Flavor::LEXGEN.write_modules();
}
