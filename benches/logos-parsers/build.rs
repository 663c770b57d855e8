fn main() {
    bench_common::Flavor::LOGOS.write_modules();
}
