// Reads and writes nothing. A driver may hold on to the buffers of the last dispatch, deleted or
// not, until another takes their place.

layout(local_size_x = 1) in;

void main() {}
