# SPDX-License-Identifier: GPL-2.0
"""Boot the test machine once, run a script in it and collect what it leaves.

The virtual clock leaps whenever the guest waits for the host. So it never does while the script
runs: the root is mapped as persistent memory, the rest goes in with the initramfs, and the results
come out at the end. A Pi has neither that clock nor virtio; its root and results are on an SD card.
"""

import contextlib
import os
import shlex
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import boards
import card
import devicetree
from host import BUILD, TOP, VM, Error, cached, output_of

DEFAULT_KERNEL = "6.12"
MIB = 1 << 20
RAM_START = 1024 * MIB
GRACE_SECONDS = 20
OUTPUT_FOLLOWS = b"test machine: output follows\n"
# For a QEMU with the Pi's SPI block, which Debian 12's lacks.
PI_QEMU_SUITE = "trixie"

QEMU_ARGUMENTS = ["-nodefaults", "-display", "none", "-no-reboot"]
KERNEL_ARGUMENTS = (
    "console=ttyAMA0 console_msg_format=syslog loglevel=5 panic=-1 oops=panic printk.devkmsg=on "
    "numa=off no_console_suspend suspend.pm_test_delay=0 "
    # The rest only saves emulated time.
    "nokaslr norandmaps mitigations=off cryptomgr.notests swiotlb=noforce audit=0 "
    "lsm=capability init_on_alloc=0 nowatchdog"
)
# These save time too, but are not for a Pi: cma=0 hangs a Zero. The initcalls are most of the
# kernel's instructions up to init, and rodata=on spares it a page table for all of the RAM.
VIRT_ARGUMENTS = (
    "cma=0 rodata=on initcall_blacklist=jent_mod_init,load_system_certificate_list,"
    "bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init,init_blk_tracer,trace_eval_init"
)
SYSTEMD_ARGUMENTS = (
    "root=/dev/pmem0 rw fsck.mode=skip console=tty1 splash plymouth.ignore-serial-consoles"
)

running: set[subprocess.Popen[bytes]] = set()


@dataclass
class Job:
    """What to boot and what to run there."""

    parts: list[str]  # see devicetree.check_parts()
    command: list[str]
    out: Path
    kernel: str = DEFAULT_KERNEL
    root: str = "base"
    clock: str = "virtual"
    timeout: float = 600
    autoload: bool = True
    strict: bool = False  # end by unloading the driver and looking for leaks
    overlays: Path = BUILD / "overlays"
    cmdline: str = ""
    qemu: list[str] = field(default_factory=list)
    files: dict[str, Path] = field(default_factory=dict)  # by their path in the guest
    modules: list[Path] = field(default_factory=list)
    board: boards.Board = boards.VIRT

    @property
    def kernel_build(self) -> str:
        return self.board.build_of(self.kernel)

    @property
    def has_systemd(self) -> bool:
        return self.root.startswith("os")

    def root_cache(self) -> Path:
        return cached("root", self.root, self.board.arch)

    def download(self) -> None:
        """Fetch now what would otherwise be fetched on the way."""
        cached("modules", self.kernel_build)
        self.root_cache()
        if self.board is not boards.VIRT:
            cached("tree", self.board.name)
            cached("qemu", PI_QEMU_SUITE)


@dataclass
class Outcome:
    """What came of a job."""

    status: int | None  # None: the script did not end
    timed_out: bool
    console: str
    findings: dict[str, bytes]  # the guest's /run/result


def link(root: Path, name: str, target: Path) -> None:
    path = root / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.symlink_to(target.absolute())


def stage_modules(job: Job, stage: Path) -> None:
    stock = next(cached("modules", job.kernel_build).glob("[0-9]*"))
    ours = sorted((BUILD / "modules" / job.kernel_build).rglob("*.ko"))
    for file in [*stock.iterdir(), *ours, *job.modules]:
        link(stage, f"lib/modules/{stock.name}/{file.name}", file)
    output_of("depmod", "-b", stage, stock.name)


def settings(job: Job) -> str:
    """The job as shell source for the guest's supervisor."""
    exported = {
        "BOARD": job.board.name,
        "KERNEL": job.kernel,
        "CLOCK": job.clock,
        "PARAMS": job.parts[0].partition(",")[2] if job.parts else "",
        "SEED": os.environ.get("SEED") or "1",
    }
    return "".join(f"export {name}={shlex.quote(value)}\n" for name, value in exported.items()) + (
        f"AUTOLOAD={'yes' if job.autoload else 'no'} STRICT={'yes' if job.strict else 'no'}\n"
        f"set -- {shlex.join(job.command)}\n"
    )


def make_initramfs(job: Job, work: Path) -> None:
    stage = work / "stage"
    first = {"job/supervise": VM / "supervise"}
    if job.has_systemd:
        first = {"job/supervise": VM / "boot-os", "job/supervise-script": VM / "supervise"}
    files = {
        "init": VM / "init",
        **first,
        "busybox": job.root_cache() / "busybox",
        "tests": TOP / "tests/selftests",
        **{f"usr/local/bin/{file.name}": file for file in (BUILD / job.board.programs).glob("*")},
        **job.files,
    }
    if job.root == "programs":
        # The Python module, where `make install` puts it.
        files["extra/usr/local/lib/tinyepd/python"] = TOP / "python"
        files["extra/usr/lib/python3/dist-packages/tinyepd.pth"] = VM / "tinyepd.pth"
    for name, file in files.items():
        link(stage, name, file)
    for name in ("files", "usr/local/bin"):
        (stage / name).mkdir(parents=True, exist_ok=True)
    (stage / "job/settings").write_text(settings(job), errors="surrogateescape")
    stage_modules(job, stage)
    names = output_of("find", "-L", ".", "-type", "f,d", "-print0", cwd=stage)
    output_of("cpio", "--quiet", "-0oLH", "newc", "-R", "0:0", "-O", work / "initramfs",
              stdin=names, cwd=stage)


def on_clock(job: Job, command: list[str], work: Path) -> list[str]:
    """Give QEMU the job's clock. Icount is exact, but the debug kernel is there to find races."""
    if job.clock == "real":
        return command
    command = [*command, "-rtc", "clock=vm"]
    if job.kernel != "debug":
        return [*command, "-icount", "shift=0,sleep=off"]
    # By a link, as LD_PRELOAD cannot name a path with a space.
    link(work, "skip-idle.so", BUILD / "host/skip-idle.so")
    return ["env", "LD_PRELOAD=./skip-idle.so", *command, "-name", "debug-threads=on"]


def virt_command(job: Job, work: Path) -> list[str]:
    # The initramfs is in memory twice while it is unpacked, into at most half of the RAM.
    ram = (1024 + 3 * (work / "initramfs").stat().st_size // MIB // 128 * 128) * MIB
    root = job.root_cache() / "root.img"
    size = root.stat().st_size
    command = [
        "qemu-system-aarch64", *QEMU_ARGUMENTS, "-M", job.board.qemu,
        "-cpu", "cortex-a76" if job.kernel.endswith("16k") else "cortex-a72",
        "-smp", "2" if job.clock == "real" or job.kernel == "debug" else "1",
        # The root follows the RAM, where mem= hides it. What the guest writes stays private.
        "-m", f"{(ram + size) // MIB}",
        "-object", f"memory-backend-ram,id=ram,size={ram}", "-numa", "node,memdev=ram",
        "-object", f"memory-backend-file,id=root,mem-path={root},size={size},share=off",
        "-numa", "node,memdev=root",
    ]
    output_of(*command, "-M", "dumpdtb=tree.dtb", cwd=work)
    devicetree.for_virt(work / "tree.dtb", range(RAM_START + ram, RAM_START + ram + size))
    system = SYSTEMD_ARGUMENTS if job.has_systemd else ""
    return on_clock(job, command, work) + [
        "-append", f"{KERNEL_ARGUMENTS} {VIRT_ARGUMENTS} {system} mem={ram} {job.cmdline}",
        "-serial", "file:console", "-device", "virtio-serial-pci,max_ports=3",
        "-chardev", "stdio,id=output", "-device", "virtserialport,chardev=output,nr=1",
        "-chardev", "file,id=results,path=results.tar",
        "-device", "virtserialport,chardev=results,nr=2",
    ]


def pi_command(job: Job, work: Path) -> list[str]:
    card.make(work / "card", job.root_cache() / "root.img")
    devicetree.for_pi(work / "tree.dtb", job.board)
    # A Zero's only timer fires on an exact match, and is lost for 71 minutes if the host stalls
    # the guest while it sets one. So let the wall clock count only while the guest is idle.
    clock = ["-icount", "shift=2,sleep=on"] if job.board is boards.PI0 else []
    return [
        str(cached("qemu", PI_QEMU_SUITE) / "qemu"), *QEMU_ARGUMENTS, "-M", job.board.qemu,
        "-drive", "if=sd,format=raw,cache=unsafe,file=card", *clock,
        "-append", f"{KERNEL_ARGUMENTS} {job.cmdline}",
        "-serial", "file:console", "-chardev", "stdio,id=output", "-serial", "chardev:output",
    ]


def qemu_command(job: Job, work: Path) -> list[str]:
    """Prepare the machine's files in work, where QEMU is to run."""
    make_initramfs(job, work)
    command = (virt_command if job.board is boards.VIRT else pi_command)(job, work)
    devicetree.customise(work / "tree.dtb", job.parts, job.overlays.absolute(), job.board)
    return [*command, "-kernel", str(cached("kernel", job.kernel_build) / "Image"),
            "-initrd", "initramfs", "-dtb", "tree.dtb", *job.qemu]


def after_noise(sink: Callable[[bytes], None]) -> Callable[[bytes], None]:
    """QEMU's mini UART sends the divisor of each baud rate that is set, as if it were data."""
    noise = b""

    def filtered(data: bytes) -> None:
        nonlocal noise
        if OUTPUT_FOLLOWS not in noise:
            noise += data
            data = noise.partition(OUTPUT_FOLLOWS)[2]
        sink(data)

    return filtered


def run_qemu(command: list[str], work: Path, timeout: float, sink: Callable[[bytes], None]) -> bool:
    """Return whether it timed out."""
    # QEMU copies the kernel and the initramfs twice; huge pages spare it most of the faults.
    environment = {**os.environ, "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
    with subprocess.Popen(command, cwd=work, env=environment, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as qemu:
        assert qemu.stdin and qemu.stdout
        output = qemu.stdout

        def relay() -> None:
            while data := output.read(65536):
                sink(data)

        reader = threading.Thread(target=relay)
        reader.start()
        running.add(qemu)
        try:
            if qemu.wait(timeout):
                raise Error("QEMU failed")
            return False
        except subprocess.TimeoutExpired:
            with contextlib.suppress(subprocess.TimeoutExpired, BrokenPipeError):
                qemu.stdin.write(b"give up\n")
                qemu.wait(GRACE_SECONDS)
            return True
        finally:
            qemu.kill()
            running.remove(qemu)
            reader.join()


def stop_all() -> None:
    """End the machines that other threads are running."""
    for qemu in running.copy():
        qemu.kill()


def collect(job: Job, work: Path, timed_out: bool) -> Outcome:
    # A machine that crashed leaves no archive, or half of one.
    with (work / ("results.tar" if job.board is boards.VIRT else "card")).open("rb", 0) as archive:
        if job.board is not boards.VIRT:
            archive.seek(card.results_offset(work / "card"))
        subprocess.run(["tar", "-xm", "--no-same-owner"], cwd=work, stdin=archive,
                       stderr=subprocess.DEVNULL)
    if (work / "out").is_dir() and (entries := list((work / "out").iterdir())):
        output_of("cp", "-R", "--remove-destination", "-t", job.out.absolute(), *entries)
    findings = {file.name: file.read_bytes() for file in work.glob("run/result/*")}
    status = int(findings["status"]) if "status" in findings else None
    console = (work / "console").read_text(errors="replace")
    return Outcome(status, timed_out, console, findings)


def run(job: Job, sink: Callable[[bytes], None]) -> Outcome:
    """Run the job, passing the script's output to sink as it comes."""
    devicetree.check_parts(job.parts, job.board)
    built = [BUILD / "modules" / job.kernel_build, BUILD / job.board.programs]
    if not shutil.which("qemu-system-aarch64") or not all(path.is_dir() for path in built):
        raise Error(f"first run: make machine BOARD={job.board.name} KERNEL={job.kernel}")
    with tempfile.TemporaryDirectory(prefix="tinyepd-") as directory:
        work = Path(directory)
        command = qemu_command(job, work)
        job.out.mkdir(parents=True, exist_ok=True)
        # Those of an earlier run must not pass for this one's.
        for name in ("glass.png", "wire.trace"):
            (job.out / name).unlink(missing_ok=True)
        if job.board is not boards.VIRT:
            sink = after_noise(sink)
        return collect(job, work, run_qemu(command, work, job.timeout, sink))
