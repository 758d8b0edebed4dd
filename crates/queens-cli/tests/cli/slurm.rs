//! The Slurm script, with the stand-ins of `tests/mock-slurm` for Slurm's commands.
//! `cargo xtask cluster-test` runs it on a real Slurm.

use std::fs;

use crate::sandbox::{Ended, Sandbox, own, published, repository};

struct Cluster(Sandbox);

impl Cluster {
    fn new() -> Self {
        let sandbox = Sandbox::new();
        let copied = sandbox.shell(&format!(
            "cp -R '{}' bin && ln -s \"$(type -P queens)\" bin/real-queens",
            own("tests/mock-slurm").display()
        ));
        assert_eq!(copied.status, Some(0), "{copied:?}");
        sandbox.write("record", "JobState=RUNNING PreemptTime=None");
        sandbox.write("requeued", "");
        Self(sandbox)
    }

    /// Runs the script after `before`, which may set variables.
    fn submit(&self, before: &str, arguments: &str) -> Ended {
        self.0.write("submitted", "");
        self.0.shell(&format!(
            "unset ${{!SBATCH_@}} QUEENS CPUS TASKS ONLY; PATH=$PWD/bin:$PATH; {before} '{}' {arguments}",
            repository("scripts/slurm-count.sh").display()
        ))
    }

    /// Counts n = 8 in one task that meets `fates`, and returns what was requeued.
    fn suffer(&self, fates: &str) -> String {
        self.0.write("fates", fates);
        self.submit("QUEENS=ill-fated", "8 1 run");
        self.0.read("requeued")
    }

    fn total(&self, folder: &str) -> Option<String> {
        let total = fs::read_to_string(self.0.path(folder).join("total.txt"));
        total.ok().map(|total| total.trim().to_owned())
    }

    /// The MiB that the array and the merge would ask for.
    fn requests(&self, before: &str, arguments: &str) -> [Option<u64>; 2] {
        self.0.shell("rm -rf run");
        let ended = self.submit(&format!("export HOLD=yes; {before}"), arguments);
        assert_eq!(ended.status, Some(0), "{ended:?}");
        let request = |options: &str| {
            let mebibytes = options.split_once("--mem=")?.1.split_once('M').unwrap().0;
            Some(mebibytes.parse().unwrap())
        };
        let requests: Vec<_> = self.0.read("submitted").lines().map(request).collect();
        requests.try_into().unwrap()
    }
}

#[test]
fn the_slurm_script_keeps_a_folder_on_its_method() {
    let cluster = Cluster::new();
    // The default for n = 12 is the join.
    cluster.submit("ONLY=1-2", "12 4 small --unique --method colors");
    cluster
        .submit("", "12 4 small --unique --method=join")
        .is_refusal("small was begun with --method colours");
    for other in ["12 4 small", "12 5 small --unique", "13 4 small --unique"] {
        cluster
            .submit("", other)
            .is_refusal("small holds another count");
    }
    cluster.submit("", "12 4 small --unique");
    assert_eq!(cluster.total("small"), Some(published("unique", 12)));
    assert!(
        cluster
            .0
            .read("small/shards/4.json")
            .contains("colour-sets-1")
    );

    // With no work done, there is only the script's record to go by.
    cluster.submit("HOLD=yes", "12 4 queued --method colours");
    cluster.submit("", "12 4 queued --method AUTO");
    assert!(
        cluster
            .0
            .read("queued/shards/4.json")
            .contains("colour-sets-1")
    );
}

#[test]
fn folders_that_earlier_scripts_began_go_on() {
    let cluster = Cluster::new();
    let sandbox = &cluster.0;
    // As they were left when there was only the join, and when an empty checkpoint held the method.
    sandbox.shell("mkdir -p old/shards begun; echo '20 900 ' | tee old/run.txt begun/run.txt");
    sandbox.answer("count 20 --shard 1/900 --method join -o old/shards/1.json");
    sandbox.run("count 20 --shard 1/900 --method join --checkpoint begun/begun.json --timeout 0");
    for (folder, scheme) in [
        ("old", "side-words-1"),
        ("begun", "side-words-1"),
        ("new", "colour-sets-1"),
    ] {
        cluster.submit("ONLY=2", &format!("20 900 {folder}"));
        let result = sandbox.read(&format!("{folder}/shards/2.json"));
        assert!(result.contains(scheme), "{folder}");
    }

    // The last was begun with an option that failed in every task.
    for (name, n, began, again, column) in [
        ("14", 14, "--json", "--json", "solutions"),
        ("15-unique", 15, "--unique -q", "--unique", "unique"),
        (
            "13-toroidal",
            13,
            "--toroidal --threads 4",
            "--toroidal",
            "toroidal",
        ),
    ] {
        let fixture = format!("crates/queens-count/tests/fixtures/v1-checkpoint-{name}.json");
        sandbox.shell(&format!(
            "mkdir -p {name}/checkpoints; echo '{n} 1 {began}' > {name}/run.txt; rm log; \
             cp '{}' {name}/checkpoints/1.json",
            repository(&fixture).display()
        ));
        cluster.submit("", &format!("{n} 1 {name} {again}"));
        assert!(sandbox.read("log").contains("resuming"), "{name}");
        assert_eq!(cluster.total(name), Some(published(column, n)));
    }
}

#[test]
fn a_folder_with_work_of_two_methods_is_finished_by_one() {
    let cluster = Cluster::new();
    let sandbox = &cluster.0;
    sandbox.shell("mkdir -p run/{shards,checkpoints}; echo '12 3 ' > run/run.txt");
    for (shard, method) in [(1, "join"), (2, "colours")] {
        sandbox.answer(&format!(
            "count 12 --shard {shard}/3 --method {method} \
             --checkpoint run/checkpoints/{shard}.json -o run/shards/{shard}.json"
        ));
    }
    let earlier = sandbox.read("run/shards/1.json");
    cluster
        .submit("", "12 3 run")
        .is_refusal("name the one to keep with --method");
    assert!(!sandbox.path("run/set-aside").exists());
    let ended = cluster.submit("", "12 3 run --method colours");
    assert!(
        ended.stderr.contains("2 files of the method join"),
        "{ended:?}"
    );
    assert_eq!(cluster.total("run"), Some(published("solutions", 12)));
    assert_eq!(sandbox.read("run/set-aside/shards/1.json"), earlier);
}

#[test]
fn what_no_task_could_use_is_refused_before_anything_is_made() {
    let cluster = Cluster::new();
    for (variables, arguments, cause) in [
        ("", "8 4 run --threads 2", "use CPUS"),
        ("", "8 4 run --threads=2", "use CPUS"),
        ("", "8 4 run -o out", "run/total.txt"),
        ("", "8 4 run -oout", "run/total.txt"),
        ("", "8 4 run -o=out", "run/total.txt"),
        ("", "8 4 run -qo out", "run/total.txt"),
        ("", "8 4 run --output out", "run/total.txt"),
        ("", "8 4 run --output=out", "run/total.txt"),
        ("", "8 4 run --checkpoint out", "run/checkpoints"),
        ("", "8 4 run --unique --checkpoint=out", "run/checkpoints"),
        ("", "8 4 run --timeout 9", "use SBATCH_TIMELIMIT"),
        ("", "8 4 run --shard=1/4", "use ONLY"),
        ("", "8 4 run --from -", "only an empty board"),
        ("", "8 4 run --dry-run", "without a result"),
        ("", "8 4 run --help", "without a result"),
        ("", "8 4 run -qh", "without a result"),
        ("", "8 4 run --thread 2", "unexpected argument"),
        ("", "8 4 run --method", "--method"),
        ("", "8 4 run --method complete", "--method complete"),
        ("", "8 4 run --method colours --toroidal", "--toroidal"),
        ("", "31 4 run", "up to n = 30"),
        ("", "--help 4 run", "usage"),
        ("", "8 4 --unique", "usage"),
        ("TASKS=0", "8 4 run", "TASKS must be"),
        ("CPUS=two", "8 4 run", "CPUS must be"),
        ("ONLY=0", "8 4 run", "from 1 to 4"),
        ("ONLY=1,5", "8 4 run", "not '5'"),
        ("ONLY=2-5", "8 4 run", "not '2-5'"),
        ("ONLY=3-2", "8 4 run", "not '3-2'"),
        ("ONLY=1 TASKS=2", "8 4 run", "a task for each shard"),
        ("QUEENS=absent", "8 4 run", "cannot find the program absent"),
        ("QUEENS=outdated", "8 4 run", "older than this script"),
    ] {
        cluster.submit(variables, arguments).is_refusal(cause);
        assert_eq!(cluster.0.read("submitted"), "", "{arguments}");
        assert!(!cluster.0.path("run").exists() && !cluster.0.path("out").exists());
    }
    cluster.submit("HOLD=yes ONLY=1,2-4:2%1", "8 4 run -q --backend portable");
    assert!(cluster.0.read("submitted").contains("--array=1,2-4:2%1"));
}

#[test]
fn jobs_ask_for_the_memory_that_the_program_reports() {
    let cluster = Cluster::new();
    let needed = |cpus: u32, count: &str| {
        let plan = format!("count {count} --threads {cpus} --dry-run --json");
        let bytes = cluster.0.run(&plan).json()["peak_bytes"].as_u64();
        bytes.unwrap().div_ceil(1 << 20) + 100
    };
    for (cpus, n, options) in [
        (1, 28, ""),
        (8, 28, "--unique"),
        (1, 25, "--method join"),
        (4, 25, "--method join"),
        (4, 29, "--toroidal"),
    ] {
        // The login node has too little for even one thread.
        let before = format!("ulimit -v 300000; CPUS={cpus}");
        assert_eq!(
            cluster.requests(&before, &format!("{n} 10 run {options}")),
            [Some(needed(cpus, &format!("{n} {options}"))), Some(100)]
        );
    }
    assert_eq!(cluster.requests("", "28 120000 run")[1], Some(220));
    for variable in [
        "SBATCH_MEM_PER_NODE=1G",
        "SBATCH_MEM_PER_NODE=0",
        "SBATCH_MEM_PER_CPU=1G",
        "SBATCH_MEM_PER_GPU=1G",
        "NODE_MEMORY=1",
    ] {
        assert_eq!(cluster.requests(variable, "28 10 run"), [None, None]);
    }

    // It is the folder's method that needs the memory.
    cluster.submit("HOLD=yes", "25 10 joined --method join");
    cluster.submit("HOLD=yes", "25 10 joined");
    let request = format!("--mem={}M", needed(1, "25 --method join"));
    assert!(cluster.0.read("submitted").contains(&request));
}

#[test]
fn jobs_need_no_variables() {
    let cluster = Cluster::new();
    cluster.submit("SBATCH_EXPORT=NONE QUEENS=real-queens TASKS=2", "10 5 run");
    assert_eq!(cluster.total("run"), Some(published("solutions", 10)));
}

#[test]
fn cdpath_leads_nothing_astray() {
    let cluster = Cluster::new();
    cluster.0.shell("mkdir -p decoy/{run,shards}");
    cluster.submit("CDPATH=$PWD/decoy", "10 2 run");
    assert_eq!(cluster.total("run"), Some(published("solutions", 10)));
    assert!(!cluster.0.path("decoy/run/run.txt").exists());
}

#[test]
fn the_merge_takes_more_files_than_a_command_line_holds() {
    let cluster = Cluster::new();
    cluster.submit("ONLY=1", "10 2 run");
    // Linux allows at most 6 MiB of arguments, and a duplicate counts once.
    let first = cluster.0.path("run/shards/1.json");
    for copy in 0..26_000 {
        fs::hard_link(&first, first.with_file_name(format!("{copy:0245}.json"))).unwrap();
    }
    cluster.submit("", "10 2 run");
    assert_eq!(cluster.total("run"), Some(published("solutions", 10)));
}

#[test]
fn a_refused_merge_does_not_hide_the_array() {
    Cluster::new()
        .submit("REFUSE=--dependency", "8 2 run")
        .is_refusal("submitted job 7, but not its merge");
}

#[test]
fn a_task_outlives_twenty_kills_and_any_number_of_time_limits() {
    let cluster = Cluster::new();
    let fates = "USR1\n".repeat(25) + &"killed\n".repeat(20);
    assert_eq!(cluster.suffer(&fates), "7_1\n".repeat(45));
    assert_eq!(cluster.total("run"), Some(published("solutions", 8)));

    let cluster = Cluster::new();
    assert_eq!(cluster.suffer(&"killed\n".repeat(21)), "7_1\n".repeat(20));
    assert!(
        cluster
            .0
            .read("log")
            .contains("giving up after 20 restarts")
    );
    assert_eq!(cluster.total("run"), None);
}

#[test]
fn a_preempted_task_comes_back_and_a_cancelled_or_failed_one_does_not() {
    let preempted = "JobState=COMPLETING PreemptTime=2026-01-01T00:00:00";
    let cancelled = "JobState=COMPLETING PreemptTime=None";
    for (fate, record, requeued) in [
        ("TERM", preempted, "7_1\n"),
        ("TERM", cancelled, ""),
        ("TERM", "JobState=RUNNING", ""),
        ("killed", cancelled, ""),
        ("error", "JobState=RUNNING", ""),
    ] {
        let cluster = Cluster::new();
        cluster.0.write("record", record);
        assert_eq!(cluster.suffer(fate), requeued, "{fate} {record}");
        assert_eq!(cluster.total("run").is_some(), !requeued.is_empty());
    }
}
