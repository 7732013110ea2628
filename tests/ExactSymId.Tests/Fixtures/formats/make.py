"""Writes the files of this folder. Needs NumPy, SciPy, pandas, PyTables, h5py, hdf5storage, openpyxl and xlwt."""
import datetime
import gzip
import os
import warnings
import zipfile

import h5py
import hdf5storage
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import scipy.sparse
import xlwt

warnings.simplefilter("ignore")
X = np.array([[1.5, -2], [0.25, 4], [3, 0.5]])
t = np.array([0.0, 1, 2])
Z = X + 1j * X[::-1]
WHOLE = np.array([[1, -2], [-128, 4], [127, 6]])
TRIALS = np.arange(24.0).reshape(2, 4, 3) ** 2  # trial, time, coordinate

# x' = 0.9x - 0.3y, y' = 0.3x + 0.9y, rounded to six places.
states = [np.array([1 / 3, 5 / 7])]
for _ in range(7):
    states.append(np.array([[0.9, -0.3], [0.3, 0.9]]) @ states[-1])
ROUNDED = np.round(states, 6)


def write_gzip(name, *parts):
    with open(name, "wb") as file:
        file.writelines(gzip.compress(part, mtime=0) for part in parts)


# NumPy, gzip and zip
np.save("trials.npy", TRIALS)
np.save("trials-fortran.npy", np.asfortranarray(TRIALS))
np.save("rounded.npy", ROUNDED)
np.savez("one.npz", X=X, dt=0.1)
np.savez_compressed(
    "several.npz", t=t, x=X[:, 0], y=X[:, 1], X=X, Y=X.T, Z=Z, single=np.float32(states),
    widened=np.float32(states).astype("f8"), trials=TRIALS, time=np.arange(4.0), rates=-2 * TRIALS, counts=WHOLE[:, 0], words=np.array(["a", "b"]))
write_gzip("table.csv.gz", b"x,y\n1.5,-2\n", b"0.25,4\n3,0.5\n")
write_gzip("ring.edges.gz", b"a b\nb c\nc d\nd a\n")
with zipfile.ZipFile("table.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("data/table.csv", "x,y\n1.5,-2\n0.25,4\n3,0.5\n")

# HDF5
with h5py.File("several.h5", "w") as file:
    file["run/X"] = X
    file["run/t"] = t
    file.create_dataset("chunked", data=X, chunks=(2, 1), compression="gzip", shuffle=True, fletcher32=True)
    file.create_dataset("lzf", data=np.ones((50, 2)), compression="lzf")
    file["big"] = X.astype(">f8")
    file["bigWhole"] = WHOLE.astype(">i4")
    file["bigZ"] = Z.astype(">c16")
    file["half"] = X.astype("f2")
    file["single"] = np.float32(states)
    file["whole"] = WHOLE.astype("i2")
    file["truth"] = X > 1
    file["Z"] = Z
    file["trials"] = TRIALS
    file["records"] = np.rec.fromarrays([t.astype("i4"), X[:, 0].astype("f4"), X[:, 1]], names="t,x,y")
    file["title"] = "a run"
    file.create_dataset("huge", shape=(10**6, 10**6), dtype="f8", chunks=(10, 10))
with h5py.File("latest.h5", "w", libver="latest", userblock_size=512) as file:
    file.create_dataset("X", data=X, maxshape=(None, 2), compression="gzip")
with h5py.File("loop.h5", "w") as file:
    file["self"] = file["/"]

frame = pd.DataFrame({"x": X[:, 0], "count": WHOLE[:, 0], "y": X[:, 1]})
frame.to_hdf("pandas.h5", key="frame", mode="w")
pd.DataFrame(X, index=pd.date_range("2020-01-01", periods=3)).to_hdf("pandas.h5", key="dated")
frame.x.to_hdf("pandas.h5", key="series")
pd.concat([frame, frame]).to_hdf("pandas.h5", key="joined")
frame.to_hdf("pandas.h5", key="table", format="table", index=False)

# MATLAB
cells = np.empty((1, 2), dtype=object)
cells[0, 0], cells[0, 1] = t[:, None], X
variables = {
    "X": X, "t": t[None, :], "Z": Z, "whole": WHOLE.astype("i1"), "single": np.float32(states), "rounded": ROUNDED,
    "trials": TRIALS.transpose(1, 2, 0), "s": {"x": X[:, :1], "y": X[:, 1:]}, "c": cells, "title": "a run", "none": np.zeros((0, 3))}
scipy.io.savemat("v6.mat", {**variables, "sparse": scipy.sparse.csc_matrix(X)})
scipy.io.savemat("v7.mat", variables, do_compression=True)
if os.path.exists("v73.mat"):
    os.remove("v73.mat")
hdf5storage.savemat("v73.mat", variables, store_python_metadata=False)

# Excel
DAYS = [datetime.datetime(2020, 1, day) for day in (1, 2, 3, 4, 6, 7)]
sheets = {
    "plain": [["A title"], [], ["x", "y"], [1.5, -2], ["0.25", 4], [3, 0.5]],
    "dated": [["date", "x"]] + [[day, k + 0.5] for k, day in enumerate(DAYS)],
    "gaps": [["x", "y"], [1, 2], [3, 4], ["#DIV/0!", 5], [6, 7], [8, 9], [10, None], [11, 12], [13, 14]],
    "mistyped": [["x", "y"], [1.5, 2], [DAYS[0], 4], [2.5, 3]],
    "rounded": ROUNDED.tolist(),
    "empty": [],
}
book = openpyxl.Workbook()
book.remove(book.active)
old_book = xlwt.Workbook()
date_style = xlwt.easyxf(num_format_str="YYYY-MM-DD")
for name, rows in sheets.items():
    sheet, old_sheet = book.create_sheet(name), old_book.add_sheet(name)
    for i, row in enumerate(rows):
        sheet.append(row)
        for j, value in enumerate(row):
            if value == "#DIV/0!":
                old_sheet.row(i).set_cell_error(j, value)
            elif isinstance(value, datetime.datetime):
                old_sheet.write(i, j, value, date_style)
            else:
                old_sheet.write(i, j, value)
book.save("book.xlsx")
old_book.save("book.xls")
