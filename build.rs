//! Generates the C header into `OUT_DIR`, and gives the shared library its versioned name.

#[cfg(feature = "capi")]
const VERSION_MACROS: &str = concat!(
    "\n/* The release of this header; pbw_version() gives that of the loaded library. Release 1.0 has no such macros. */",
    concat!(
        "\n#define PBW_VERSION_MAJOR ",
        env!("CARGO_PKG_VERSION_MAJOR")
    ),
    concat!(
        "\n#define PBW_VERSION_MINOR ",
        env!("CARGO_PKG_VERSION_MINOR")
    ),
    concat!(
        "\n#define PBW_VERSION_PATCH ",
        env!("CARGO_PKG_VERSION_PATCH")
    ),
    concat!("\n#define PBW_VERSION \"", env!("CARGO_PKG_VERSION"), "\""),
);

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    {
        generate_header();
        // Cargo would pass these flags on to the shared libraries of crates that depend on this one.
        if option_env!("CARGO_PRIMARY_PACKAGE").is_some() {
            name_shared_library();
        }
    }
}

/// A test compares this header with the committed `include/pbw.h`.
#[cfg(feature = "capi")]
fn generate_header() {
    println!("cargo::rerun-if-changed=src/ffi");
    let mut config =
        cbindgen::Config::from_file("src/ffi/cbindgen.toml").expect("a valid cbindgen.toml");
    config.after_includes = Some(VERSION_MACROS.into());
    let header = cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/ffi/mod.rs")
        .generate();
    let directory =
        std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    header
        .expect("src/ffi is valid Rust")
        .write_to_file(directory.join("pbw.h"));
}

#[cfg(feature = "capi")]
fn name_shared_library() {
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("VENDOR") == "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libpbw.{major}.dylib");
    } else if target("FAMILY") == "unix" {
        // The standard library leaves destructors with each thread that called it, so `dlclose` must not unmap them.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libpbw.so.{major},-z,nodelete");
    }
}
