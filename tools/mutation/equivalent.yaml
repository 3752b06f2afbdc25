# Changes that survive because they cannot affect a result or a verdict. Keep the files in order.
# `source` is a part of the line, and `changes` are as tools/mutate.py prints them:
#
# calcsheet/codes/ec2/shear.py:
#   - source: maximum(square, 0)
#     changes: [0 to 0.1, 0 to -0.1]
#     reason: Why no job can tell the difference.
