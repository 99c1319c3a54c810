"""Builds and runs firmware for an emulated MPS2 board by hand, as a project without CMake would."""

from support import ROOT, run

CORTEX_M7 = ["-mcpu=cortex-m7", "-mfpu=fpv5-d16", "-mfloat-abi=hard"]
PORT = ROOT / "ports/cortex-m"
# The port's sources, and what linking them takes. The stack has room for unoptimised code.
PORT_FLAGS = [*sorted(PORT.glob("*.c")), f"-I{ROOT}/ports", f"-I{ROOT}/include",
              "-DBOARD_MEGAHERTZ=25", "-nostartfiles", "--specs=nano.specs", "-Wl,--gc-sections",
              "-Wl,--defsym=STACK_BYTES=16K", f"-L{PORT}", f"-T{PORT}/mps2.ld"]


def run_on_board(cpu_flags, *inputs, folder):
    """Links C sources, objects and archives with the C compiler, and gives what they print."""
    run("arm-none-eabi-gcc", *cpu_flags, "-O2", *inputs, *PORT_FLAGS, "-lm", "-o", folder / "image")
    return run("qemu-system-arm", "-M", "mps2-an500", "-nic", "none", "-display", "none",
               "-monitor", "none", "-serial", "none",
               "-semihosting-config", "enable=on,target=native", "-kernel", folder / "image")
