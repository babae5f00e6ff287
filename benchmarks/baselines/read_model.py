"""Only read a model file with HiGHS, and count its columns, rows and entries."""

import sys

import highspy

if __name__ == "__main__":
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.readModel(sys.argv[1])
    print(highs.getNumCol(), highs.getNumRow(), highs.getNumNz())
