//! Refusals: nothing is ignored, and each error has a typed remedy in place of a flag.

use queens::{
    Error, Format, Job, Limits, Method, OutOfMemory, PartialBoard, Remedy, Scheme, Setting, Shard,
    Solver, Start, Topology,
};

const JOBS: [Job; 9] = [
    Job::Solve,
    Job::Count,
    Job::List,
    Job::Construct,
    Job::Estimate,
    Job::Profile,
    Job::First,
    Job::Sample,
    Job::Watch,
];

fn run(job: Job, solver: Solver) -> Result<(), Error> {
    let solver = solver.with_limits(Limits::none().with_nodes(100));
    match job {
        Job::Solve => solver.solve(7).map(drop),
        Job::Count => solver.count(7).map(drop),
        Job::List => solver.list(7).map(drop),
        Job::Construct => solver.construct(7).map(drop),
        Job::Estimate => solver.estimate(7).map(drop),
        Job::Profile => solver.profile(7).map(drop),
        Job::First => solver.first(7).map(drop),
        Job::Sample => solver.sample(7).map(drop),
        Job::Watch => solver.watch(7, |_| {}).map(drop),
        other => panic!("{other} is not tested"),
    }
}

#[test]
fn names_parse_in_any_case_and_only_names_do() {
    for &method in Method::ALL {
        assert_eq!(
            method.to_string().to_uppercase().parse::<Method>().unwrap(),
            method
        );
    }
    assert!(matches!(
        "png".parse::<Format>().map_err(Error::from),
        Err(Error::UnknownName(_))
    ));
    let error = "lexx".parse::<Method>().unwrap_err().to_string();
    assert!(
        error.starts_with("\"lexx\" is not one of the methods auto, local, "),
        "{error}"
    );
}

#[test]
fn a_job_runs_the_methods_that_it_lists_and_no_other() {
    for (job, &method) in JOBS
        .into_iter()
        .flat_map(|job| Method::ALL.iter().map(move |it| (job, it)))
    {
        let result = run(job, Solver::new().with_method(method));
        if method == Method::Auto || job.methods().any(|listed| listed == method) {
            assert!(result.is_ok(), "{job} {method}: {result:?}");
        } else {
            assert!(
                matches!(result, Err(Error::WrongJob { .. })),
                "{job} {method}"
            );
        }
    }
}

#[test]
fn a_parameter_of_another_method_is_refused_with_the_method_that_takes_it() {
    let new = Solver::new;
    for (job, solver, expected) in [
        (Job::Solve, new().with_start(Start::Greedy), Setting::Start),
        (
            Job::Solve,
            new().with_max_memory(1 << 20),
            Setting::MaxMemory,
        ),
        (
            Job::Construct,
            new().with_multiplier(2),
            Setting::Multiplier,
        ),
        (Job::Construct, new().with_offset(1), Setting::Offset),
        (Job::Construct, new().with_factors([7]), Setting::Factors),
        (
            Job::Construct,
            new()
                .with_method(Method::Yaglom)
                .with_scheme(Scheme::new(7, 1, 1).unwrap()),
            Setting::Scheme,
        ),
        (
            Job::Solve,
            new()
                .with_method(Method::Qs2)
                .with_topology(Topology::Toroidal),
            Setting::Torus,
        ),
        (
            Job::Watch,
            new()
                .with_method(Method::Qs2)
                .with_topology(Topology::Toroidal),
            Setting::Torus,
        ),
    ] {
        let error = run(job, solver.clone()).unwrap_err();
        assert!(matches!(error, Error::NotForMethod { setting, .. } if setting == expected));
        let Some(Remedy::UseMethod(method)) = error.remedy() else {
            panic!("{error} has no remedy");
        };
        run(job, solver.with_method(method)).unwrap();
    }
}

#[test]
fn a_setting_of_another_job_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let on_the_torus = [
        Job::Solve,
        Job::Count,
        Job::List,
        Job::Construct,
        Job::Profile,
        Job::First,
        Job::Watch,
    ];
    for (solver, takers) in [
        (
            Solver::new().with_unique(true),
            &[Job::Count, Job::List][..],
        ),
        (
            Solver::new().with_max_solutions(1),
            &[Job::List, Job::Sample, Job::Profile],
        ),
        (
            Solver::new().with_checkpoint(folder.path().join("7")),
            &[Job::Count],
        ),
        (Solver::new().with_shard(Shard::WHOLE), &[Job::Count]),
        (Solver::new().with_race([Method::Min]), &[Job::Watch]),
        (
            Solver::new().with_topology(Topology::Toroidal),
            &on_the_torus,
        ),
    ] {
        for job in JOBS {
            match run(job, solver.clone()) {
                Ok(()) => assert!(takers.contains(&job), "{job} ignored part of {solver:?}"),
                Err(error) => assert!(
                    !takers.contains(&job) && matches!(error, Error::NotForJob { .. }),
                    "{error}"
                ),
            }
        }
    }
}

#[test]
fn no_message_speaks_of_flags_and_each_ends_with_its_remedy() {
    let corner = queens::parse_puzzle("a1", 8).unwrap();
    let blocked = PartialBoard::new(4)
        .with_blocked([queens::Square::new(0, 0)])
        .unwrap();
    let by = |method| Solver::new().with_method(method);
    for error in [
        queens::count(100).unwrap_err(),
        Solver::new()
            .with_shard(Shard::new(1, 2).unwrap())
            .count(8)
            .unwrap_err(),
        by(Method::SosicGu).solve(&corner).unwrap_err(),
        by(Method::Join).count(&corner).unwrap_err(),
        by(Method::Local).solve_observed(8, |_| {}).unwrap_err(),
        by(Method::Odd).solve_observed(8, |_| {}).unwrap_err(),
        by(Method::Odd).solve(&corner).unwrap_err(),
        by(Method::Enumeration).sample(15).unwrap_err(),
        Solver::new().record(201).unwrap_err(),
        queens::complete("b4 d5").unwrap_err(),
        queens::complete("[1, -1, 2, -1]").unwrap_err(),
        queens::parse_puzzle("2 4", 8).unwrap_err(),
        queens::to_text(&blocked, Format::List).unwrap_err(),
        queens::to_text(&PartialBoard::new(20_000), Format::Board).unwrap_err(),
    ] {
        let (message, remedy) = (error.to_string(), error.remedy().unwrap());
        assert!(message.ends_with(&format!("; {remedy}")), "{message}");
        assert!(!format!("{message}{error:?}").contains("--"), "{message}");
    }
}

#[test]
fn no_estimate_is_suggested_that_would_be_refused() {
    let no_probes = Solver::new().with_limits(Limits::none().with_nodes(0));
    for (n, method) in [(50_001, Method::Sampling), (50, Method::Smc)] {
        assert_eq!(
            queens::count(n).unwrap_err().remedy(),
            Some(Remedy::Estimate(n))
        );
        assert_eq!(no_probes.estimate(n).unwrap().method, method);
    }
    let torus = Solver::new().with_topology(Topology::Toroidal);
    assert_eq!(torus.count(101).unwrap_err().remedy(), None);
}

#[test]
fn a_lack_of_memory_is_one_error_whichever_engine_meets_it() {
    let Err(Error::OutOfMemory(lack)) = queens::Greedy::new(u64::MAX).map_err(Error::from) else {
        panic!("no machine has room for that");
    };
    let tree = queens::backtrack::Error::from(lack);
    for error in [
        Error::from(queens::local::Error::from(lack)),
        Error::from(queens::count::CountError::from(lack)),
        Error::from(queens::formats::ReadError::from(lack)),
        Error::from(queens::BoardError::from(lack)),
        Error::from(queens::stats::EstimateError::from(tree.clone())),
        Error::from(queens::stats::SampleError::from(lack)),
        Error::from(tree),
    ] {
        assert!(
            matches!(error, Error::OutOfMemory(OutOfMemory { needed, .. }) if needed == lack.needed)
        );
    }
}

#[test]
fn solvers_and_errors_cross_threads() {
    let solver = Solver::new().with_progress(|_| {});
    let error = std::thread::scope(|scope| scope.spawn(|| solver.count(99)).join().unwrap());
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.unwrap_err().into();
    assert!(boxed.to_string().contains("n = 99"));
}
