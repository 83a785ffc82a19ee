"""Writes the made-up strain record of samples/monitored-bridge.yaml: random vehicles on a 24 m span, with noise."""

import datetime
from pathlib import Path

import numpy as np

from fatiguebook.mechanics.influence import Beam

RATE, SECONDS = 10, 600
OFFSETS = np.array([0, 3.6, 4.8, 11.4, 18.0])  # m
LOADS = np.array([50, 90, 90, 100, 80])  # kN
MICROSTRAIN_PER_MOMENT = 0.125

random = np.random.default_rng(26)
time = np.arange(RATE * SECONDS) / RATE
lines = [Beam([24]).moment(at) for at in (12, 6)]
strains = random.normal(0, 1.2, (2, len(time)))
for arrival in random.uniform(5, SECONDS - 10, 40):
    weight = random.uniform(0.5, 1.3) if random.random() < 0.2 else random.uniform(0.03, 0.12)
    places = 18 * (time[:, None] - arrival) - OFFSETS
    since = (time - arrival).clip(0)
    ringing = 90 * np.exp(-0.6 * since) * np.sin(2 * np.pi * 2.3 * since)
    for strain, line in zip(strains, lines, strict=True):
        strain += weight * MICROSTRAIN_PER_MOMENT * (line.at(places) @ LOADS + ringing)

rows = [
    '"TOA5","SYNTHETIC - not a measurement","none","0","none","synthetic_record.py","0","Fast"',
    '"TIMESTAMP","RECORD","Midspan","Quarter"',
    '"TS","RN","microstrain","microstrain"',
    '"","","Smp","Smp"',
]
start = datetime.datetime.fromisoformat("2026-06-09 10:00")
for number, (midspan, quarter) in enumerate(strains.T):
    stamp = (start + datetime.timedelta(seconds=number / RATE)).isoformat(" ", "milliseconds")[:-2]
    rows.append(f'"{stamp}",{number},{midspan:.1f},{quarter:.1f}')
(Path(__file__).resolve().parents[1] / "samples/bridge/synthetic-record.dat").write_text("\n".join(rows) + "\n")
