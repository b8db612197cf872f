package org.nsdp.model.internal.data;

import java.util.List;
import org.nsdp.api.InvalidInputException;

/** Why an array cannot serve, in words that all formats share. */
enum Unusable {
    COMPLEX("is complex, and a model has only real numbers; save its real and imaginary parts as two arrays."
            + " A Hermitian X + iY is positive semidefinite exactly if [X, -Y; Y, X] is"),
    TEXT("is text, and a param is a matrix of numbers"),
    OBJECT(
            "is an object; save its matrices, such as [A, B, C, D] = ssdata(sys) of a system, or table2array(T) of a table"),
    STRUCT(
            "is a struct; --data FILE.mat:@ gives its fields to the params of their names, and --data A=FILE.mat:@.FIELD gives one"),
    NO_STRUCT("is no struct; to give it to one param, name that, as in --data A=FILE:@"),
    MANY_STRUCTS("is an array of structs, whose fields must be matrices; save one of them under a name of its own"),
    INNER_LIST("is no matrix, and a list holds only matrices; save each list or struct under a name of its own"),
    DEEP_LIST("is a cell or struct array of more than two dimensions; save @(:)"),
    DEEP_ARRAY("is an array of more than three dimensions; reshape it to three");

    static final String WORKBOOK =
            "a workbook is not read; save each sheet as CSV, and give it to its param, as in --data A=FILE.csv";

    /** What follows the array's name, for which @ stands too. */
    private final String reason;

    Unusable(String reason) {
        this.reason = reason;
    }

    InvalidInputException refuse(String subject) {
        return new InvalidInputException(subject + " " + reason.replace("@", subject));
    }

    InvalidInputException refuse(List<String> path) {
        return refuse(String.join(".", path));
    }

    static InvalidInputException damaged() {
        return new InvalidInputException("the file is damaged; copy or save it again");
    }
}
