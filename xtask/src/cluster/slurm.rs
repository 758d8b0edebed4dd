//! A Slurm controller and two one-CPU nodes on loopback, which live as long as one value.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Read;
use std::net::{IpAddr, TcpListener, ToSocketAddrs};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;

const PROGRAMS: [&str; 8] = [
    "munged",
    "slurmctld",
    "slurmd",
    "sbatch",
    "scancel",
    "scontrol",
    "sinfo",
    "squeue",
];
const PATIENCE: Duration = Duration::from_secs(180);

pub(super) struct Slurm {
    daemons: Vec<Child>,
    folder: TempDir,
}

impl Slurm {
    pub(super) fn check_installed() -> Result<()> {
        for program in PROGRAMS {
            locate(program)?;
        }
        Ok(())
    }

    pub(super) fn start() -> Result<Self> {
        let folder = tempfile::Builder::new()
            .prefix("queens-slurm-")
            .permissions(fs::Permissions::from_mode(0o755))
            .tempdir()?;
        let mut slurm = Self {
            daemons: Vec::new(),
            folder,
        };
        let root = slurm.folder().to_owned();
        fs::write(root.join("slurm.conf"), configuration(&root)?)?;
        let mut key = [0; 128];
        File::open("/dev/urandom")?.read_exact(&mut key)?;
        fs::write(root.join("munge.key"), key)?;
        fs::set_permissions(root.join("munge.key"), fs::Permissions::from_mode(0o600))?;

        let files = [
            ("socket", "socket"),
            ("key-file", "key"),
            ("pid-file", "pid"),
            ("seed-file", "seed"),
        ];
        let options =
            files.map(|(option, file)| format!("--{option}={}/munge.{file}", root.display()));
        slurm.spawn(
            "munged",
            "munged",
            options.iter().map(String::as_str).chain(["--foreground"]),
        )?;
        slurm.wait_for("munge", || root.join("munge.socket").exists().then_some(()))?;
        slurm.spawn("controller", "slurmctld", ["-D"])?;
        for node in ["node1", "node2"] {
            fs::create_dir(root.join(node))?;
            slurm.spawn(node, "slurmd", ["-D", "-N", node])?;
        }
        let idle_nodes = || {
            output_of(
                slurm
                    .command("sinfo")
                    .args(["--noheader", "--Node", "--format=%T"]),
            )
            .ok()
        };
        slurm.wait_for("two idle nodes", || {
            idle_nodes().filter(|states| states == "idle\nidle\n")
        })?;
        Ok(slurm)
    }

    pub(super) fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// A command that talks to this cluster, and not to any that the machine belongs to.
    pub(super) fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        let is_for_slurm = |name: &OsStr| {
            ["SLURM", "SBATCH", "SCANCEL", "SQUEUE", "SINFO"]
                .iter()
                .any(|start| name.to_string_lossy().starts_with(start))
        };
        command
            .env_clear()
            .envs(std::env::vars_os().filter(|(name, _)| !is_for_slurm(name)));
        command
            .env("SLURM_CONF", self.folder().join("slurm.conf"))
            .stdin(Stdio::null());
        command
    }

    /// Polls until `found` gives something. Running out of patience shows the ends of the logs.
    pub(super) fn wait_for<T>(
        &self,
        what: &str,
        mut found: impl FnMut() -> Option<T>,
    ) -> Result<T> {
        let started = Instant::now();
        while started.elapsed() < PATIENCE {
            if let Some(value) = found() {
                return Ok(value);
            }
            sleep(Duration::from_millis(20));
        }
        let logs = output_of(
            Command::new("sh")
                .args(["-c", "tail -n 8 *.log run/logs/*; true"])
                .current_dir(self.folder()),
        )?;
        bail!("gave up waiting for {what}\n{logs}")
    }

    fn spawn<'a>(
        &mut self,
        name: &str,
        program: &str,
        arguments: impl IntoIterator<Item = &'a str>,
    ) -> Result<()> {
        let log = File::create(self.folder().join(format!("{name}.log")))?;
        let mut command = self.command(locate(program)?);
        self.daemons.push(
            command
                .args(arguments)
                .stdout(log.try_clone()?)
                .stderr(log)
                .spawn()?,
        );
        Ok(())
    }
}

impl Drop for Slurm {
    fn drop(&mut self) {
        // Jobs would outlive their daemons, so they go first.
        if output_of(self.command("scancel").arg("--partition=queens")).is_ok() {
            let has_jobs = || {
                output_of(self.command("squeue").arg("--noheader"))
                    .is_ok_and(|jobs| !jobs.is_empty())
            };
            let _ = self.wait_for("the jobs to end", || (!has_jobs()).then_some(()));
        }
        for daemon in self.daemons.iter_mut().rev() {
            let _ = output_of(Command::new("sh").args(["-c", &format!("kill {}", daemon.id())]));
            let _ = daemon.wait();
        }
    }
}

/// The standard output of a command that must succeed.
pub(super) fn output_of(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {}", command.get_program().display()))?;
    ensure!(
        output.status.success(),
        "{} failed: {}",
        command.get_program().display(),
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// The daemons are often outside an ordinary user's path.
fn locate(program: &str) -> Result<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let mut places = std::env::split_paths(&path)
        .chain(["/usr/sbin".into()])
        .map(|folder| folder.join(program));
    places.find(|place| place.is_file()).with_context(|| {
        format!(
            "{program} is not installed; on Debian or Ubuntu, run `apt-get install slurm-wlm munge`"
        )
    })
}

fn configuration(root: &Path) -> Result<String> {
    let [host, user] = [("uname", "-n"), ("id", "-un")]
        .map(|(program, option)| output_of(Command::new(program).arg(option)));
    let (host, user, root) = (
        host?.trim().to_owned(),
        user?.trim().to_owned(),
        root.display(),
    );
    // Slurm listens either everywhere or on the address of the host's name.
    let own_address = (host.as_str(), 0)
        .to_socket_addrs()
        .ok()
        .and_then(|found| found.map(|socket| socket.ip()).find(IpAddr::is_ipv4));
    let (address, listening) = match own_address.filter(IpAddr::is_loopback) {
        Some(address) => (
            address,
            "CommunicationParameters=NoCtldInAddrAny,NoInAddrAny",
        ),
        None => ([127, 0, 0, 1].into(), ""),
    };
    let listeners = [(); 3].map(|()| TcpListener::bind((address, 0)));
    let mut ports = Vec::new();
    for listener in &listeners {
        ports.push(
            listener
                .as_ref()
                .ok()
                .with_context(|| format!("cannot listen on {address}"))?
                .local_addr()?
                .port(),
        );
    }
    let (short_host, controller, first, second) = (
        host.split('.').next().unwrap_or_default(),
        ports[0],
        ports[1],
        ports[2],
    );
    Ok(format!(
        "ClusterName=queens
SlurmctldHost={short_host}({address})
SlurmctldPort={controller}
{listening}
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={root}/munge.socket,cred_expire=5
StateSaveLocation={root}/state
SlurmdSpoolDir={root}/%n
SlurmctldPidFile={root}/controller.pid
SlurmdPidFile={root}/%n.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
ReturnToService=2
SchedulerParameters=sched_interval=1,batch_sched_delay=0
NodeName=node1 NodeHostname={short_host} NodeAddr={address} Port={first} CPUs=1
NodeName=node2 NodeHostname={short_host} NodeAddr={address} Port={second} CPUs=1
PartitionName=queens Nodes=node1,node2 Default=YES State=UP
"
    ))
}
