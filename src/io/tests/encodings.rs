use super::*;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn line_ends_and_blanks_do_not_matter() {
    for text in [MPS, LP] {
        for ending in ["\r\n", "\r", "\r\r\n", "\n\n", "  \t\n", "\n \n"] {
            assert_is_sample(format!("{ending}{}", text.replace('\n', ending)));
        }
        assert_is_sample(text.trim_end());
        assert_is_sample(format!("{text}\x1a"));
    }
}

#[test]
fn lines_are_counted_across_blocks_with_any_ending() {
    for (ending, first) in [("\n", ""), ("\r", ""), ("\r\n", ""), ("\r\n", " ")] {
        let text = format!("{first}{}ROWS{ending} Q R", ending.repeat(70_000));
        assert_refused(&text, 70_002, "N, E, L or G");
    }
}

#[test]
fn every_encoding_gives_the_same_names() {
    for text in [MPS, LP] {
        let text = text.replace('Y', "Öl").replace("CAP", "Süd");
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            text.chars().map(|c| c as u8).collect(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
        ] {
            for bytes in [gzip(&bytes), bytes] {
                let problem = model(&bytes);
                assert_eq!(numbers(&problem), numbers(&sample()));
                assert_eq!((col_names(&problem)[1], row_names(&problem)[0]), ("Öl", "Süd"));
            }
        }
    }
}

#[test]
fn surrogate_pairs_may_straddle_chunks() {
    for padding in ["", " "] {
        assert_is_sample(utf16(
            &format!("\u{feff}*{padding}{}\n{MPS}", "🚚".repeat(20_000)),
            u16::to_le_bytes,
        ));
    }
}

#[test]
fn compressed_data_may_have_several_parts_or_two_layers() {
    let (start, end) = MPS.as_bytes().split_at(100);
    for (_, compress) in COMPRESSORS {
        assert_is_sample(compress(LP.as_bytes()));
        assert_is_sample([compress(start), compress(end)].concat());
        assert_is_sample(gzip(&compress(MPS.as_bytes())));
        assert_is_sample(compress(&utf16(MPS, u16::to_le_bytes)));
    }
    let skippable = b"\x50\x2a\x4d\x18\x02\0\0\0ab".to_vec();
    assert_is_sample([skippable.clone(), zstd(start), skippable, zstd(end)].concat());
}

#[test]
fn compressed_data_that_is_cut_or_changed_anywhere_is_refused_or_reads_the_same() {
    for (name, compress) in COMPRESSORS {
        let packed = compress(MPS.as_bytes());
        for at in 4..packed.len() {
            let error = read_from(&packed[..at], "file").unwrap_err().to_string();
            assert!(error.contains(&format!("the {name} data is cut off")), "{at}: {error}");
            let mut changed = packed.clone();
            changed[at] ^= 1;
            // No checksum covers such fields as the time in gzip's header.
            if let Ok(loaded) = read_from(&changed[..], "file") {
                assert_eq!(numbers(&loaded.problem), numbers(&sample()), "{name}, byte {at}");
            }
        }
    }
}

#[test]
fn a_failing_disk_is_not_taken_for_damaged_data() {
    struct Failing;
    impl std::io::Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::TimedOut.into())
        }
    }
    for (name, compress) in COMPRESSORS {
        let packed = compress(MPS.as_bytes());
        let outcome = read_from(std::io::Read::chain(&packed[..50], Failing), "file");
        assert!(
            matches!(outcome, Err(Error::Io { kind: std::io::ErrorKind::TimedOut, .. })),
            "{name}"
        );
    }
}

#[test]
fn the_name_of_a_file_does_not_decide_its_format() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["model", "MODEL.MPS", "model.lp", "model.gz"] {
        for bytes in [MPS.into(), LP.into(), gzip(MPS.as_bytes())] {
            let path = folder.path().join(name);
            std::fs::write(&path, bytes).unwrap();
            assert_eq!(numbers(&read(&path).unwrap().problem), numbers(&sample()));
        }
    }
    for path in [folder.path(), &folder.path().join("missing")] {
        let error = read(path).unwrap_err();
        assert!(
            matches!(error, Error::Io { message, .. } if message.contains(path.to_str().unwrap()))
        );
    }
}

#[test]
fn damaged_and_foreign_files_are_refused() {
    let packed = gzip(MPS.as_bytes());
    let mut wrong_sum = packed.clone();
    wrong_sum[packed.len() - 6] ^= 1;
    let wide = utf16(MPS, u16::to_le_bytes);
    for (bytes, cause) in [
        (&packed[..packed.len() - 3], "cut off"),
        (&wrong_sum, "damaged"),
        (&wide[..wide.len() - 1], "UTF-16"),
        (b"", "empty"),
        (b"PK\x03\x04", "zip"),
        (b"BZh9 and then text", "bzip2 data is damaged"),
        (b"ROWS\n N\0 A", "line 2: a NUL byte"),
    ] {
        let error = read_from(bytes, "file").unwrap_err();
        assert!(
            matches!(&error, Error::Format { message } if message.starts_with("file") && message.contains(cause)),
            "{error}"
        );
    }
}

#[test]
fn a_second_thread_gives_the_same_model_and_the_same_errors() {
    let mut random = fastrand::Rng::with_seed(1);
    let column = |col| format!(" X{col} COST {} ROW {}\n", random.f64(), random.f64());
    let columns = String::from_iter((0..20_000).map(column));
    let text = format!("NAME\nROWS\n N COST\n L ROW\nCOLUMNS\n{columns}ENDATA\n");
    let packed = gzip(text.as_bytes());
    let mut damaged = packed.clone();
    damaged[packed.len() - 6] ^= 1;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.mps.gz");
    for (bytes, expected) in [
        (packed.clone(), "Minimise"),
        (gzip(&packed), "Minimise"),
        (gzip(&gzip(&packed)), "more than 2 times over"),
        (packed[..packed.len() / 2].to_vec(), "cut off"),
        (damaged, "damaged"),
        (gzip(text.repeat(3).replacen("X9 COST", "X9 PRICE", 1).as_bytes()), "line 15"),
    ] {
        std::fs::write(&path, bytes).unwrap();
        let [alone, with_worker] = [1, 2].map(|threads| {
            match crate::io::read(&path, &Options { threads, ..Options::default() }) {
                Ok(loaded) => numbers(&loaded.problem),
                Err(error) => error.to_string(),
            }
        });
        assert!(alone.contains(expected), "{alone:.200}");
        assert!(alone == with_worker, "{alone:.200}\n{with_worker:.200}");
    }
}
