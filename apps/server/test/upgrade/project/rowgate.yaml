version: 1
schema: depot
