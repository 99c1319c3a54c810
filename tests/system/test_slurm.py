"""The manual's job array, under a real Slurm."""

import json
import re

from container import ContainerTest, shell_block

# One node, which claims the four processors that a job asks for, whatever this machine has.
SLURM_CONF = """ClusterName=test
SlurmctldHost=node(127.0.0.1)
SlurmUser=slurm
StateSaveLocation=/var/lib/slurm/slurmctld
SlurmdSpoolDir=/var/lib/slurm/slurmd
SlurmctldPidFile=/run/slurmctld.pid
SlurmdPidFile=/run/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
AuthInfo=cred_expire=5
SlurmdParameters=config_overrides
NodeName=node NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=node Default=YES
"""
SHARDS = 2
# Each shard takes seconds, so that there is time to requeue one.
SECONDS_PER_SHARD = 5


class Slurm(ContainerTest):
    def start_slurm(self):
        (self.share / "slurm.conf").write_text(SLURM_CONF)
        self.shell("dpkg --install gilbert.deb\n"
                   "ip addr add 127.0.0.2/8 dev lo\n"  # without a second address, look-ups fail
                   "hostname node; echo 127.0.0.1 node localhost > /etc/hosts\n"
                   "cp slurm.conf /etc/slurm/\n"
                   "systemctl restart munge slurmctld slurmd")
        self.wait_for(lambda: self.shell("sinfo --noheader --format=%T", check=False) == "idle")

    def gilbert(self, words):
        return json.loads(self.shell(f"gilbert {words} --format json"))

    def samples_saved(self, shard):
        name = f"shard-{shard}.gilbert"
        report = self.shell(f"gilbert report {name} --format json || echo {{}}")
        return json.loads(report).get("samples", 0)

    def test_a_requeued_job_resumes_and_the_shards_merge_to_the_single_run(self):
        self.start_slurm()
        in_a_second = self.gilbert("simulate --time 1s --threads 4")["samples"]
        samples = SHARDS * SECONDS_PER_SHARD * in_a_second
        recipe = shell_block("clusters.md", "#SBATCH").replace("100", str(SHARDS))
        (self.share / "job").write_text(re.sub(r"--samples \S+", f"--samples {samples}", recipe))

        job = self.shell("sbatch --parsable job")
        self.wait_for(lambda: self.samples_saved(1))
        self.shell(f"scontrol requeue {job}_1")
        self.wait_for(lambda: self.shell("squeue --noheader") == "")

        self.assertIn("resuming", (self.share / f"slurm-{job}_1.out").read_text())
        self.shell(shell_block("clusters.md", "gilbert merge").splitlines()[-1])
        merged = self.gilbert("report all.gilbert")
        self.assertEqual(merged["samples"], samples)
        self.assertEqual(merged["digest"], self.gilbert(f"simulate --samples {samples}")["digest"])
