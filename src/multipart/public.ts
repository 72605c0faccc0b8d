export { MaxUploadSizeExceededException, MissingServletRequestPartException, MultipartException } from './exceptions';
export { MultipartFile } from './multipart-file';
export { type MultipartField, MultipartHttpServletRequest } from './multipart-request';
export { StandardServletMultipartResolver } from './standard-servlet-multipart-resolver';
