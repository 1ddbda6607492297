"""Writes the files beside this script with netCDF4, h5netcdf and h5py. Their numbers are synthetic.

Run it here. Each file has 6 sites of 101 days from 2001-01-01. The value of site s on day d is ((37 d + 11 s) % 101) / 4,
which the tests work out for themselves. Site 4 is masked.
"""

import h5netcdf
import h5py
import netCDF4
import numpy as np

DAYS = 101
UNITS = "days since 2001-1-1"
VALUES = np.ma.masked_array((37 * np.arange(DAYS)[:, None] + 11 * np.arange(6)) % 101 / 4)
VALUES[:, 4] = np.ma.masked
GRID = VALUES.reshape(DAYS, 2, 3)


def coordinate(file, name, values, units, unlimited=False):
    file.createDimension(name, None if unlimited else len(values))
    variable = file.createVariable(name, "f8", (name,))
    variable.units = units
    variable[:] = values


def grid(name, kind):
    file = netCDF4.Dataset(name, "w", format=kind)
    coordinate(file, "time", np.arange(DAYS), UNITS, unlimited=True)
    coordinate(file, "lat", [52.5, 52.0], "degrees_north")
    coordinate(file, "lon", [358.0, 359.0, 360.0], "degrees_east")
    return file


for name, kind, width in (("classic", "NETCDF3_CLASSIC", "i1"), ("offset64", "NETCDF3_64BIT_OFFSET", "i2"), ("data64", "NETCDF3_64BIT_DATA", "u8")):
    with grid(f"{name}.nc", kind) as file:
        rain = file.createVariable("pr", width, ("time", "lat", "lon"), fill_value=127)
        rain.setncatts({"units": "mm", "scale_factor": -0.25, "add_offset": 25.0})
        rain[:] = GRID

with grid("zstd.nc", "NETCDF4") as file:
    file.createVariable("pr", "f4", ("time", "lat", "lon"), compression="zstd", chunksizes=(60, 2, 3))[:] = GRID

# The only variable along the unlimited dimension, whose records are therefore not padded.
with netCDF4.Dataset("lone-record.nc", "w", format="NETCDF3_CLASSIC") as file:
    coordinate(file, "time", np.arange(DAYS), UNITS)
    file.createDimension("station", None)
    rain = file.createVariable("pr", "i2", ("station", "time"))
    rain.setncatts({"units": "mm", "scale_factor": 0.25})
    rain[:] = VALUES.T

# The masked site's chunks are never written, and the last ones overhang.
with grid("chunks.nc", "NETCDF4") as file:
    rain = file.createVariable("pr", ">f4", ("time", "lat", "lon"), zlib=True, fletcher32=True, chunksizes=(60, 1, 1), endian="big")
    # So many attributes go into a heap. Long ones make it skip blocks, and longer ones are kept beside it.
    rain.setncatts({f"comment{length}": "x" * length for length in (1, 2, 3, 4, 5, 6, 3000, 4200, 4300)})
    rain.units = "mm"
    for site in (0, 1, 2, 3, 5):
        rain[:, site // 3, site % 3] = VALUES[:, site]

with netCDF4.Dataset("stations.nc", "w") as file:
    coordinate(file, "time", np.arange(DAYS), UNITS)
    file.createDimension("location", 6)
    file.createVariable("location", str, ("location",))[:] = np.array(["Aa", "Köln", "C_1", "<b>", "Masked", "F"], object)
    for name, units, first in (("lat", "degrees_north", 50), ("lon", "degrees_east", 4)):
        file.createVariable(name, "f4", ("location",))[:] = first + np.arange(6)
        file[name].units = units
    rain = file.createVariable("pr", "f8", ("location", "time"), fill_value=np.nan)
    rain.setncattr_string("units", "mm")
    rain[:] = VALUES.T

for name, options, filters in (
    ("hdf5-1.10", {"libver": ("v110", "v110")}, {"compression": "gzip"}),
    ("hdf5-earliest", {"libver": "earliest", "track_order": False}, {}),
    ("lzf", {}, {"compression": "lzf"}),
):
    with h5netcdf.File(f"{name}.nc", "w", **options) as file:
        file.dimensions = {"time": DAYS, "y": 2, "x": 3}
        file.create_variable("time", ("time",), data=np.arange(DAYS)).attrs["units"] = UNITS
        file.create_variable("pr", ("y", "time", "x"), data=GRID.filled(-1).transpose(1, 0, 2), fillvalue=-1, chunks=(2, 40, 2), **filters).attrs["units"] = "mm"

# Its only values lie in another file.
with h5netcdf.File("link.nc", "w") as file:
    file.dimensions = {"time": DAYS}
    file.create_variable("time", ("time",), data=np.arange(DAYS)).attrs["units"] = UNITS
with h5py.File("link.nc", "a") as file:
    file["pr"] = h5py.ExternalLink("src/test/resources/netcdf/chunks.nc", "/pr")
