"""Writes the Parquet files of this folder, and the same tables as CSV. It needs pyarrow and pandas."""
import datetime
import decimal
import random

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

random.seed(1)
pairs = random.sample([(a, b) for a in range(30) for b in range(30) if a != b], 120)
edges = pd.DataFrame({
    "src": [f"é{a}" if a < 3 else f"n{a}" for a, _ in pairs],
    "dst": [f"é{b}" if b < 3 else f"n{b}" for _, b in pairs],
    "weight": [None if i % 17 == 0 else random.choice([2, 0.7, random.random()]) for i in range(len(pairs))],
})
edges.to_csv("edges.csv", index=False)
table = pa.Table.from_pandas(edges).replace_schema_metadata()
small = dict(row_group_size=70, data_page_size=200, write_batch_size=20, store_schema=False, write_statistics=False)
for codec in ["none", "snappy", "gzip", "zstd", "brotli"]:
    pq.write_table(table, f"edges-{codec}.parquet", compression=codec, **small)
pq.write_table(table, "edges-v2.parquet", data_page_version="2.0", write_page_checksum=True, **small)
pq.write_table(
    table, "edges-delta.parquet", compression="none", use_dictionary=False, data_page_version="2.0", **small,
    column_encoding={"src": "DELTA_BYTE_ARRAY", "dst": "DELTA_LENGTH_BYTE_ARRAY", "weight": "BYTE_STREAM_SPLIT"})

pq.write_table(pa.table({
    "id": pa.array([2**64 - 1, 7], pa.uint64()),
    "single": pa.array([0.7, -2], pa.float32()),
    "half": pa.array([0.5, -3], pa.float32()).cast(pa.float16()),
    "price": pa.array([decimal.Decimal("12.25"), decimal.Decimal("-1.00")]),
    "flag": [True, False],
    "day": [datetime.date(2020, 1, 2), datetime.date(2021, 3, 4)],
    "seen": [datetime.datetime(2020, 1, 2), datetime.datetime(2021, 3, 4)],
    "at": [{"x": 1}, {"x": 2}],
    "vector": [[1.5, 2.0], [3.0, 4.5]],
}), "types.parquet", compression="none", store_schema=False)
pd.DataFrame({"team": pd.Categorical(["x", "y", "x"])}, index=["a", "b", "c"]).to_parquet("labels.parquet")
pd.DataFrame([[0, 2, 0], [2, 0, 0], [0, 0, 0]], index=list("abc"), columns=list("abc")).to_parquet("matrix.parquet")
pq.write_table(
    pa.table({"name": list("abcde"), "friends": [["b", "c"], ["c", "d"], [], None, ["a"]]}), "lists.parquet")
pq.write_table(
    pa.table({"src": pa.repeat(1, 3_000_000), "dst": pa.repeat(2, 3_000_000)}), "repeats.parquet",
    compression="zstd", row_group_size=3_000_000, max_rows_per_page=3_000_000, store_schema=False)
