# Packs FILE as FILE.xz. Levels above 6 only make the browser set more memory aside to unpack it.
file(ARCHIVE_CREATE OUTPUT "${FILE}.xz" PATHS "${FILE}" FORMAT raw COMPRESSION XZ COMPRESSION_LEVEL ${COMPRESSION_LEVEL})
