package cloud;

public class CloudWriter extends java.io.StringWriter {}
