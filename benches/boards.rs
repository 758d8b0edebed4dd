//! Verifying, constructing, writing and reading a million queens.

use std::hint::black_box;
use std::io;

use criterion::{Criterion, Throughput};
use queens_construct::{Construction, Greedy, Method};
use queens_core::Topology;
use queens_formats::{Format, Position, ReadOptions, Reader, WriteOptions};

use crate::searching::{MILLION, random_solution};

pub(crate) fn verify(criterion: &mut Criterion) {
    let board = random_solution(MILLION);
    let mut group = criterion.benchmark_group("core");
    group.throughput(Throughput::Elements(MILLION.into()));
    group.bench_function("verify", |bencher| {
        bencher.iter(|| black_box(&board).verify(Topology::Planar).unwrap())
    });
}

pub(crate) fn construct(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("construct");
    group.throughput(Throughput::Elements(MILLION.into()));
    for (name, method) in [
        ("abramson-yung", Method::default()),
        ("yaglom", Method::Yaglom),
    ] {
        let construction = Construction::new(MILLION.into(), &method, Topology::Planar).unwrap();
        assert!(
            construction
                .to_board()
                .unwrap()
                .is_solution(Topology::Planar)
        );
        let mut columns = vec![0; MILLION as usize];
        group.bench_function(name, |bencher| {
            bencher.iter(|| construction.fill(0, black_box(&mut columns)))
        });
    }
    group.bench_function("greedy", |bencher| {
        bencher.iter(|| {
            assert!(
                Greedy::new(MILLION.into())
                    .unwrap()
                    .solution_sizes()
                    .eq([1, 5])
            )
        })
    });
}

pub(crate) fn formats(criterion: &mut Criterion) {
    let board = Position::from(random_solution(MILLION));
    let mut group = criterion.benchmark_group("formats");
    group.throughput(Throughput::Elements(MILLION.into()));
    for format in [Format::List, Format::Binary] {
        let options = WriteOptions::new(format);
        let mut bytes = Vec::new();
        queens_formats::write(&mut bytes, &board, options).unwrap();
        let read = || {
            Reader::new(black_box(&bytes[..]), ReadOptions::default())
                .single()
                .unwrap()
        };
        assert!(read() == board);
        group.bench_function(format!("write {format}"), |bencher| {
            bencher.iter(|| {
                queens_formats::write(
                    black_box(&mut io::sink() as &mut dyn io::Write),
                    &board,
                    options,
                )
                .unwrap()
            })
        });
        group.bench_function(format!("read {format}"), |bencher| bencher.iter(read));
    }
}
